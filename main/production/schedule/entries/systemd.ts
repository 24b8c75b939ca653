import { type Entry, type EntryPlan, shellWord } from './entry.js';

const UNITS = '~/.config/systemd/user';

export function systemdEntry({ name, description, command, every, locate }: EntryPlan): Entry {
  // A backslash at the end would join the next line to this one.
  const unit = `[Unit]\nDescription=${description.replaceAll('%', '%%').replace(/\\+$/, '')}\n`;
  const service = `${unit}
[Service]
Type=oneshot
ExecStart=${startable(command).map(word).join(' ')}
# A job that is stopped is taken up the next time.
SuccessExitStatus=130
`;
  const timer = `${unit}
[Timer]
OnCalendar=*-*-* *:${every === 60 ? '00' : `00/${every}`}:00 UTC
AccuracySec=1s
Persistent=true

[Install]
WantedBy=timers.target
`;
  const files = [
    { name: `${name}.service`, text: service, encoding: 'utf8' as const },
    { name: `${name}.timer`, text: timer, encoding: 'utf8' as const },
  ];
  return {
    files,
    install: [
      `mkdir -p ${UNITS}`,
      `cp ${files.map((file) => shellWord(locate(file.name))).join(' ')} ${UNITS}/`,
      'systemctl --user daemon-reload',
      `systemctl --user enable --now ${name}.timer`,
      'loginctl enable-linger',
    ],
    uninstall: [
      `systemctl --user disable --now ${name}.timer`,
      `rm ${files.map((file) => `${UNITS}/${file.name}`).join(' ')}`,
    ],
    notes: [
      'Lingering keeps the timer going while you are logged out.',
      `Messages are in "journalctl --user -u ${name}".`,
    ],
  };
}

/** systemd takes these characters in an argument but not in a program's path, so a shell passes it on. */
function startable(command: string[]): string[] {
  return /["'\\$]/.test(command[0]) ? ['/bin/sh', '-c', 'exec "$0" "$@"', ...command] : command;
}

/** Even within quotes, % starts a specifier and $ a variable. */
function word(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/[%$]/g, '$&$&')}"`;
}
