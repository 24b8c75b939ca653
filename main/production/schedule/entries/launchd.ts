import { type Entry, type EntryPlan, shellWord, xmlText } from './entry.js';

const AGENTS = '~/Library/LaunchAgents';

export function launchdEntry({ name, command, every, home, locate }: EntryPlan): Entry {
  const log = `${home}/Library/Logs/${name}.log`;
  // Unlike StartInterval, these keep to the clock, and one that is slept through fires on waking.
  const minutes = Array.from(
    { length: 60 / every },
    (_, k) => `    <dict><key>Minute</key><integer>${k * every}</integer></dict>`,
  );
  const text = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
  <key>Label</key>
  <string>${name}</string>
  <key>ProgramArguments</key>
  <array>
${command.map((word) => `    <string>${xmlText(word)}</string>`).join('\n')}
  </array>
  <key>StartCalendarInterval</key>
  <array>
${minutes.join('\n')}
  </array>
  <key>RunAtLoad</key>
  <true/>
  <key>StandardErrorPath</key>
  <string>${xmlText(log)}</string>
</dict>
</plist>
`;
  const file = `${name}.plist`;
  return {
    files: [{ name: file, text, encoding: 'utf8' }],
    install: [
      `mkdir -p ${AGENTS}`,
      `cp ${shellWord(locate(file))} ${AGENTS}/`,
      `launchctl bootstrap "gui/$(id -u)" ${AGENTS}/${file}`,
    ],
    uninstall: [`launchctl bootout "gui/$(id -u)/${name}"`, `rm ${AGENTS}/${file}`],
    notes: [
      'The agent runs while you are logged in.',
      `For a workspace in Documents, on the Desktop or on a share, macOS may need ${command[0]} to be given access under Privacy & Security.`,
      `Messages are in ${log}.`,
    ],
  };
}
