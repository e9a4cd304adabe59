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
    "alias", "apk", "apt", "apt-cache", "apt-get", "arch", "asdf", "awk" | "gawk" | "nawk", "b2sum",
    "base64" | "base32", "basename", "basenc", "bash" | "rbash", "bc", "bg", "bind", "break",
    "brew", "builtin", "bundle" | "bundler", "bunx", "busybox", "bwrap", "bzip2" | "bunzip2"
    | "bzcat", "caffeinate", "cal" | "ncal", "caller", "cargo", "cat", "ccache", "cd", "chgrp",
    "chmod", "choom", "chown", "chpst", "chronic", "chroot" | "gchroot", "chrt", "cksum", "clear",
    "cmake", "cmp", "column", "comm", "command", "compgen" | "complete", "compopt", "conda",
    "continue", "cp", "cpio", "cpulimit", "crontab", "cross-env", "cross-env-shell", "csh" | "tcsh"
    | "bsd-csh", "csplit", "ctest", "curl", "cut", "daemonize", "date", "dbus-run-session", "dd",
    "declare" | "typeset", "df", "diff", "diff3", "dig", "direnv", "dirname", "dirs", "disown",
    "dmesg", "dnf" | "yum", "doas", "docker", "docker-compose" | "podman-compose", "dos2unix"
    | "unix2dos" | "mac2unix" | "unix2mac", "dotenv", "dpkg", "dpkg-query", "du", "dumb-init",
    "eatmydata", "echo", "enable", "entr", "env" | "genv", "envsubst", "eval", "exec", "exit"
    | "logout", "expand", "export", "expr", "factor", "fakeroot" | "fakeroot-sysv" | "fakeroot-tcp",
    "faketime", "false", "fc", "fd" | "fdfind", "fg", "file", "find" | "gfind", "firejail", "fish",
    "flock", "fmt", "fold", "free", "gcc" | "cc" | "g++" | "c++" | "clang" | "clang++", "gdb",
    "getconf", "getent", "getopt", "getopts", "gh", "git", "go", "gosu", "gpg" | "gpg2", "grep"
    | "egrep" | "fgrep", "groupadd", "groups", "gzip" | "gunzip" | "zcat", "hash", "hatch", "head",
    "help", "hexdump" | "hd", "history", "host", "hostid", "hostname", "hyperfine", "iconv", "id",
    "ifconfig", "ifne", "install" | "ginstall", "ionice", "ip", "java", "jobs", "join",
    "journalctl", "jq", "kill", "killall", "ksh" | "ksh93", "kubectl" | "oc", "ldd", "less", "let",
    "link", "linux32" | "linux64" | "i386" | "x86_64", "ln", "local", "locale", "logger", "logname",
    "ls" | "dir" | "vdir", "lsblk", "lscpu", "lsof", "ltrace", "make" | "gmake", "mamba"
    | "micromamba", "man", "mapfile" | "readarray", "mawk", "md5", "md5sum", "mise", "mkdir",
    "mkfifo", "mknod", "mksh", "mktemp", "more", "mount", "mv", "nano", "netstat", "nice" | "gnice",
    "ninja", "nix-shell", "nl", "nm", "node" | "nodejs", "nohup" | "gnohup", "npm", "nproc", "npx",
    "nsenter", "nslookup", "numactl", "numfmt", "od", "openssl", "parallel", "paste", "patch",
    "pathchk", "pdm", "pee", "perf", "perl", "pgrep", "php", "pidof", "pigz" | "unpigz", "ping"
    | "ping6", "pip" | "pip3", "pipenv", "pipx", "pkexec", "pkill", "pnpm", "podman" | "nerdctl",
    "poetry", "popd", "pr", "printenv", "printf", "prlimit", "proxychains" | "proxychains4", "ps",
    "pstree", "pushd", "pv", "pwd", "pwsh" | "powershell", "pyenv", "pytest" | "py.test"
    | "pytest-3", "python" | "python3" | "python2" | "python2.7" | "python3.8" | "python3.9"
    | "python3.10" | "python3.11" | "python3.12" | "python3.13" | "python3.14", "rbenv", "read",
    "readelf", "readlink", "readonly", "realpath", "rename" | "prename" | "file-rename", "return",
    "rev", "rg", "rlwrap", "rm", "rmdir", "rsync", "ruby", "run-parts", "run0", "runcon", "runuser",
    "rustc", "rustup", "scp", "screen", "script", "sdiff", "sed" | "gsed", "seq", "set", "setarch",
    "setpriv", "setsid", "setuidgid", "sftp", "sg", "sh" | "dash" | "ash", "sha256sum" | "sha1sum"
    | "sha224sum" | "sha384sum" | "sha512sum", "shasum", "shift", "shopt", "shred", "shuf", "sleep",
    "sort" | "gsort", "source" | ".", "split" | "gsplit", "sponge", "sqlite3", "ss", "ssh",
    "ssh-add", "ssh-agent", "ssh-keygen", "sshpass", "start-stop-daemon", "stat", "stdbuf"
    | "gstdbuf", "strace", "strings", "stty", "su", "su-exec", "sudo", "sum", "suspend", "sync",
    "systemctl", "systemd-cat", "systemd-inhibit", "systemd-run", "tac", "tail", "tar" | "gtar",
    "taskset", "tee", "test" | "[", "time" | "gtime", "timeout" | "gtimeout", "times", "tini"
    | "tini-static", "tmux", "top", "torsocks", "touch", "tput", "tr", "trap", "tree", "true" | ":",
    "truncate", "tsort", "tty", "type", "ulimit", "umask", "umount", "unalias", "uname", "unbuffer",
    "unexpand", "uniq", "unlink", "unset", "unshare", "unzip", "uptime", "useradd", "usermod",
    "users", "uuidgen", "uv", "uvx", "valgrind", "vim" | "vi" | "view" | "vimdiff" | "ex", "w",
    "wait", "watch", "wc", "wget", "whereis", "which", "who", "whoami", "xargs" | "gxargs",
    "xvfb-run", "xxd", "xz" | "unxz" | "xzcat" | "lzma" | "unlzma" | "lzcat", "yarn" | "yarnpkg",
    "yes", "yq", "zgrep" | "zegrep" | "zfgrep", "zip", "zsh", "zstd" | "unzstd" | "zstdcat"
    | "zstdmt",
}
