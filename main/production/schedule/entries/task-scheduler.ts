import { InputError } from '../../../../engine/errors.js';
import { type Entry, type EntryPlan, xmlText } from './entry.js';

export function taskSchedulerEntry({ name, description, command, every, locate }: EntryPlan): Entry {
  const [program, ...parameters] = command;
  if (/%.*%|\$\(/.test(program)) {
    throw new InputError(
      `Task Scheduler would take a part of ${program} for a variable. Install Solstice in another folder.`,
    );
  }
  // The byte-order mark: schtasks reads UTF-16, as it writes it.
  const text = `\ufeff<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo>
    <Description>${xmlText(description)}</Description>
  </RegistrationInfo>
  <Triggers>
    <TimeTrigger>
      <Repetition>
        <Interval>PT${every}M</Interval>
        <StopAtDurationEnd>false</StopAtDurationEnd>
      </Repetition>
      <StartBoundary>2020-01-01T00:00:00Z</StartBoundary>
      <Enabled>true</Enabled>
    </TimeTrigger>
  </Triggers>
  <Principals>
    <Principal id="Author">
      <LogonType>Password</LogonType>
      <RunLevel>LeastPrivilege</RunLevel>
    </Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Enabled>true</Enabled>
  </Settings>
  <Actions Context="Author">
    <Exec>
      <Command>${xmlText(`"${program}"`)}</Command>
      <Arguments>${xmlText(parameters.map(argument).join(' '))}</Arguments>
    </Exec>
  </Actions>
</Task>
`;
  const file = `${name}.xml`;
  return {
    files: [{ name: file, text: text.replaceAll('\n', '\r\n'), encoding: 'utf16le' }],
    install: [
      `schtasks /Create /TN ${name} /XML ${argument(locate(file))} /RU "%USERDOMAIN%\\%USERNAME%" /RP *`,
    ],
    uninstall: [`schtasks /Delete /TN ${name}`],
    notes: [
      'Type this in a Command Prompt. It asks for your password, with which the task reaches shares and runs while you are logged out.',
      'A task sees no mapped drives: name a workspace on a share as \\\\server\\share\\... when you make the entry.',
    ],
  };
}

/**
 * One argument of a Windows command line. Task Scheduler replaces %NAME% and $(Arg0) and has no escape,
 * so % and $ are left outside the quotes, which then spoil any such name and vanish when it is parsed.
 */
function argument(text: string): string {
  return text.replace(/[^%$]+/g, (part) => `"${part.replace(/(\\*)("|$)/g, escapeBeforeQuote)}"`);
}

/** Backslashes count double before a quote, the closing one included. */
function escapeBeforeQuote(_: string, backslashes: string, quote: string): string {
  return backslashes + backslashes + (quote && '\\"');
}
