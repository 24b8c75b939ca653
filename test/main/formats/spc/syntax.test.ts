import { expect, it } from 'vitest';
import { AIRLINE, LOG, read, specOf } from './reading.js';

it('reads a file however it is laid out', async () => {
  const plain = `${LOG} regression{ variables=(td easter[8] rp2001.1-2001.5) } ${AIRLINE} x11{ sigmalim=(1.5 3) }`;
  const untidy = [
    '\ufeff# A comment with a { and a "',
    "TRANSFORM {Function = 'LOG' title=\"No. #1 (it's new)\"}",
    'regression{ variables = ( TD, Easter [ 8 ]  # td1coef',
    '\trp2001.01 - 2001.05) print=(none +rmx) }',
    'arima{model=(0,1,1) (0, 1, 1)}x11{sigmalim=( , 3D0),savelog=all',
    '}\x1a',
  ];
  for (const newline of ['\n', '\r\n', '\r'])
    expect(await specOf(untidy.join(newline))).toEqual(await specOf(plain));
});

it.each([
  ['# nothing', /It has no specs/],
  ['x11{}\nmode=add', /Line 2: "mode" stands outside any spec/],
  ['\nx11{ mode=add\nseats{}', /Line 2: x11\{ is not closed/],
  ['x11{ title="a\n}', /Line 1: the quote " is not closed/],
  ['x11{ print=(d10\nmode=add }', /Line 1: the list of print is not closed/],
  ['x11{ print=all\nmode add }', /Line 2: "mode" is not of the form name=value/],
  ['x11{ print=\nmode=add }', /Line 1: print has no value/],
  ['outlier{ critical=3,5 }', /"5" is not of the form.*decimals with a point/],
  ['x11{}\nX11{}', /Line 2: x11 is also on line 1/],
  ['x11{ mode=add\nmode=mult }', /Line 2: x11 has mode on line 1 too/],
  ['x12{}', /Line 1: x12\{ \} is not a spec/],
  ['constructor{}', /is not a spec/],
  ['x11{ mod=add }', /x11\{mod=add\} is not an argument of x11.*mode/],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it('names every unsupported option at once, with the file and its line', async () => {
  await expect(read('pickmdl{}\nx11{ sfshort=yes }\nregression{\nnoapply=td }')).rejects.toThrow(
    /sales\.spc: Line 1: pickmdl.*\nLine 2: x11\{sfshort=yes\} is not supported.*set it to no.\nLine 4: .*noapply/,
  );
});

it('accepts defaults, and options that only print', async () => {
  const text = `${LOG} ${AIRLINE} check{ print=all maxlag=36 } force{ type=none } metadata{ keys=("a") values=("b") }
    estimate{ exact=ARMA save=mdl } forecast{ lognormal=no exclude=0.0 } x11{ type=sa appendfcst=yes }`;
  expect(await specOf(text)).toEqual(await specOf(`${LOG} ${AIRLINE} x11{}`));
});
