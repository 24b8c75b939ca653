import type { Report, ReportWriter } from '../report.js';
import { sheetsOf } from '../sheets/index.js';
import type { Sheet } from '../sheets/sheet.js';
import type { Written } from './package-parts.js';
import { streamWorkbook } from './workbook.js';

export const writeWorkbook: ReportWriter = (report, stream) =>
  streamWorkbook(function* (written) {
    yield* sheetsOf(report.results).filter(({ isEmpty }) => !isEmpty);
    yield aboutSheet(report, [...written]);
  }, stream);

function aboutSheet({ origin, warnings }: Report, sheets: Written[]): Sheet {
  return {
    name: 'About',
    description: 'Where the figures came from, and what each sheet holds',
    columns: [
      { heading: 'Item', width: 36 },
      { heading: 'Description', width: 100 },
    ],
    frozenColumns: 0,
    filtered: false,
    rows: () => [
      ['Program', `Solstice ${origin.version}`],
      ['Data', origin.data],
      ['Spec', origin.spec],
      ...warnings.map((warning) => ['Warning', warning]),
      [],
      ...sheets.map(({ name, description }) => [`Sheet ${name}`, description]),
    ],
  };
}
