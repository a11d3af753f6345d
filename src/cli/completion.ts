/** `dartgen completion`: a script that completes the commands, their flags and the flags' choices. */
import type { Command } from 'commander';

export const shells = ['bash', 'zsh'] as const;

/** Each command's path, such as `/import/json`, with the command. */
function commandsBelow(command: Command, path: string): [string, Command][] {
  const below = command.commands.flatMap((each) => commandsBelow(each, `${path}/${each.name()}`));
  return [[path, command], ...below];
}

export function completionScript(program: Command, shell: (typeof shells)[number]): string {
  const all = commandsBelow(program, '');
  const usual = program.commands.find((each) => each.name() === 'run');
  const cases = all.flatMap(([path, command]) => {
    const options = [...command.options, ...(path === '' ? (usual?.options ?? []) : [])];
    const flags = options.flatMap(({ long, hidden }) => (long && !hidden ? long : []));
    const words = [
      ...command.commands.map((each) => each.name()),
      ...command.registeredArguments.flatMap(({ argChoices = [] }) => argChoices),
    ];
    return [
      ...options
        .filter(({ required }) => required)
        .map(
          ({ long = '', argChoices = [] }) =>
            `'${path} ${long}') words='${argChoices.join(' ')}' ;;`,
        ),
      `'${path} '*) words='${words.join(' ')}' flags='${[...flags, '--help'].join(' ')}' ;;`,
    ];
  });
  return `${shell === 'zsh' ? 'autoload -U +X bashcompinit && bashcompinit\n' : ''}_dartgen() {
  local command='' words='' flags='' index current="\${COMP_WORDS[COMP_CWORD]}"
  for ((index = 1; index < COMP_CWORD; index++)); do
    case "$command/\${COMP_WORDS[index]}" in
      ${all.flatMap(([path]) => path || []).join(' | ')}) command="$command/\${COMP_WORDS[index]}" ;;
    esac
  done
  case "$command \${COMP_WORDS[COMP_CWORD - 1]}" in
    ${cases.join('\n    ')}
  esac
  case "$current" in -*) words="$flags" ;; esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _dartgen dartgen dartgenerate
`;
}
