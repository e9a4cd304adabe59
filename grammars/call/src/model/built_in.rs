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
    "awk" | "gawk" | "nawk", "base64" | "base32", "basename", "bash" | "rbash", "builtin",
    "busybox", "cat", "chgrp", "chmod", "chown", "chroot", "cmp", "comm", "command", "cp", "curl",
    "cut", "date", "dd", "df", "diff", "dirname", "doas", "docker", "du", "echo", "env", "eval",
    "exec", "expand", "find" | "gfind", "flock", "fold", "git", "grep" | "egrep" | "fgrep",
    "gzip" | "gunzip" | "zcat", "head", "id", "install", "ionice", "join", "ksh" | "ksh93",
    "ln", "ls" | "dir" | "vdir", "md5sum", "mkdir", "mkfifo", "mktemp", "mv", "nice", "nl", "nohup",
    "nproc", "od", "paste", "printenv", "printf", "ps", "pwd", "readlink", "realpath", "rm",
    "rmdir", "rsync", "runuser", "sed", "seq", "setsid", "sh" | "dash" | "ash",
    "sha256sum" | "sha1sum" | "sha224sum" | "sha384sum" | "sha512sum", "shred", "shuf", "sleep",
    "sort", "source" | ".", "split", "ssh", "stat", "stdbuf", "su", "sudo", "sync", "tac", "tail",
    "tar" | "gtar", "taskset", "tee", "time", "timeout", "touch", "tr", "trap", "truncate", "uname",
    "uniq", "watch", "wc", "xargs",
    "compgen" | "complete", "jobs", "mapfile" | "readarray", "mawk", "mksh", "zsh",
}
