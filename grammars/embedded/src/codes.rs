//! The codes of the diagnostics that this crate raises. They are about the file around the scripts.

chainl::catalogue! {
    /// A line of a Dockerfile starts with no instruction, often for lack of a backslash above it.
    pub const DOCKERFILE_UNKNOWN_INSTRUCTION: &str = "dockerfile::unknown-instruction";

    /// A parser directive is repeated, or `escape` is neither a backslash nor a backquote.
    pub const DOCKERFILE_BAD_DIRECTIVE: &str = "dockerfile::bad-directive";

    /// No line ends a here-document of a Dockerfile.
    pub const DOCKERFILE_UNENDED_HERE_DOCUMENT: &str = "dockerfile::unended-here-document";

    /// What is meant as the exec form is no JSON array of strings.
    pub const DOCKERFILE_NOT_JSON: &str = "dockerfile::not-json";

    /// A workflow or an action is not valid YAML.
    pub const WORKFLOW_SYNTAX: &str = "workflow::syntax";

    /// A `${{` in a script has no `}}`.
    pub const WORKFLOW_UNCLOSED_EXPRESSION: &str = "workflow::unclosed-expression";

    /// The aliases or matrices of a workflow repeat more than the budget for following them.
    pub const LIMIT_ALIASES: &str = "limit::aliases";
}
