# Tab completion for bash and zsh: source this file, with dowser on the PATH.
eval "$(dowser completion)"
