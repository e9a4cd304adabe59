//! The variables that decide what any program runs. A program's own are in its model.

#[rustfmt::skip]
const NAMES: &[&str] = &[
    // What a name means to a shell.
    "PATH", "EXECIGNORE", "BASH_ALIASES", "BASH_CMDS", "BASH_LOADABLES_PATH", "FPATH",
    // Where start-up and configuration files are, and which shell is started.
    "HOME", "ZDOTDIR", "SHELL", "NULLCMD", "READNULLCMD", "STTY", "ARGV0",
    // Where bash finds the translation of `$"…"`, which it then expands.
    "TEXTDOMAIN", "TEXTDOMAINDIR",
    // What libraries load.
    "GCONV_PATH", "GLIBC_TUNABLES", "OPENSSL_CONF", "OPENSSL_CONF_INCLUDE", "OPENSSL_ENGINES",
    "OPENSSL_MODULES", "KRB5_CONFIG", "GSS_MECH_CONFIG", "SASL_PATH", "GNUTLS_SYSTEM_PRIORITY_FILE",
    "GTK_MODULES", "GIO_EXTRA_MODULES", "GIO_MODULE_DIR", "QT_PLUGIN_PATH",
    // Many programs are written for an interpreter.
    "NODE_OPTIONS", "NODE_PATH", "CLASSPATH", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS",
    "_JAVA_OPTIONS", "GEM_HOME", "GEM_PATH",
    // Many start an editor, ssh, gpg or a pager.
    "VIMINIT", "EXINIT", "VIMRUNTIME", "SSH_ASKPASS", "GNUPGHOME",
    "LESS", "LESSOPEN", "LESSCLOSE", "LESSECHO", "LESSEDIT", "LESSGLOBALTAGS",
];

#[rustfmt::skip]
const STARTS: &[&str] = &[
    "LD_", "DYLD_", "XDG_CONFIG_", "PYTHON", "PERL", "RUBY", "LESSKEY", "LESS_OSC8_", "SSH_PKCS11_", "SSH_SK_",
];

#[rustfmt::skip]
const HARMLESS: &[&str] = &[
    "PYTHONUNBUFFERED", "PYTHONDONTWRITEBYTECODE", "PYTHONHASHSEED", "PYTHONUTF8", "PYTHON_VERSION",
];

pub(super) fn is_distrusted(name: &[u8]) -> bool {
    let is_in = |names: &[&str]| names.iter().any(|own| own.as_bytes() == name);
    name.first().is_some_and(|first| !first.is_ascii_lowercase())
        && (is_in(NAMES) || STARTS.iter().any(|start| name.starts_with(start.as_bytes())))
        && !is_in(HARMLESS)
}
