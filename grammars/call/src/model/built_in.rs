//! The models that come with the crate. Each is read when it is first asked for.

use std::sync::LazyLock;

use super::Model;

macro_rules! models {
    ($($file:literal $(| $alias:literal)*,)*) => {
        impl Model {
            /// The built-in model of a program, by its bare name.
            ///
            /// ```
            /// let cp = chainl_call::Model::built_in("cp").unwrap();
            /// assert_eq!(cp.option("-t").unwrap().value_name(), Some("DIRECTORY"));
            /// ```
            pub fn built_in(name: &str) -> Option<&'static Self> {
                match name {
                    $($file $(| $alias)* => {
                        static MODEL: LazyLock<Model> = LazyLock::new(|| {
                            let file = include_str!(concat!("../../models/", $file, ".toml"));
                            Model::with_deferred_subcommands(file)
                        });
                        Some(&MODEL)
                    })*
                    _ => None,
                }
            }

            /// The names of all the programs that have a built-in model.
            pub fn built_in_names() -> impl Iterator<Item = &'static str> {
                [$($file, $($alias,)*)*].into_iter()
            }
        }
    };
}

models! {
    "alias", "awk" | "gawk" | "nawk", "base64" | "base32", "basename", "bash" | "rbash", "bg",
    "bind", "break", "builtin", "busybox", "caller", "cat", "cd", "chgrp", "chmod", "chown",
    "chroot", "cmp", "comm", "command", "compgen" | "complete", "compopt", "continue", "cp", "curl",
    "cut", "date", "dd", "declare" | "typeset", "df", "diff", "dirname", "dirs", "disown", "doas",
    "docker", "du", "echo", "enable", "env", "eval", "exec", "exit" | "logout", "expand", "export",
    "false", "fc", "fg", "find" | "gfind", "flock", "fold", "getopts", "git", "grep" | "egrep"
    | "fgrep", "gzip" | "gunzip" | "zcat", "hash", "head", "help", "history", "id", "install",
    "ionice", "jobs", "join", "kill", "ksh" | "ksh93", "let", "ln", "local", "ls" | "dir" | "vdir",
    "mapfile" | "readarray", "mawk", "md5sum", "mkdir", "mkfifo", "mksh", "mktemp", "mv", "nice",
    "nl", "nohup", "nproc", "od", "paste", "popd", "printenv", "printf", "ps", "pushd", "pwd",
    "read", "readlink", "readonly", "realpath", "return", "rm", "rmdir", "rsync", "runuser", "sed"
    | "gsed", "seq", "set", "setsid", "sh" | "dash" | "ash", "sha256sum" | "sha1sum" | "sha224sum"
    | "sha384sum" | "sha512sum", "shift", "shopt", "shred", "shuf", "sleep", "sort", "source" | ".",
    "split", "ssh", "stat", "stdbuf", "su", "sudo", "suspend", "sync", "tac", "tail", "tar"
    | "gtar", "taskset", "tee", "test" | "[", "time", "timeout", "times", "touch", "tr", "trap",
    "true" | ":", "truncate", "type", "ulimit", "umask", "unalias", "uname", "uniq", "unset",
    "wait", "watch", "wc", "xargs", "zsh",
}
