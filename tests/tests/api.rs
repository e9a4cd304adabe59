//! What the grammar crates promise alike, checked through each crate's own names.

use std::error::Error;
use std::fmt::{Debug, Display};

fn is_shared<T: Send + Sync + Debug + PartialEq>() {}

fn is_tree<T: Send + Debug + PartialEq + Display>() {}

fn is_options<T: Send + Sync + Debug + PartialEq + Clone + Default>() {}

/// What `main` prints for `?` on the first error of `parsed`.
fn shown_by_main<T>(parsed: chainl::Parsed<T>, source: &str) -> String {
    let error = parsed.into_result().err().expect("an error");
    let boxed: Box<dyn Error + Send + Sync> = error.with_source("input", source).into();
    format!("{boxed:?}")
}

macro_rules! agrees {
    ($name:ident, $tree:ty, $source:expr, $parse:expr, $place:literal) => {
        #[test]
        fn $name() {
            is_options::<$name::Options>();
            is_shared::<$name::Parsed<($name::Diagnostic, $name::Label, $name::Severity)>>();
            is_shared::<($name::Span, $name::Limits, $name::OriginMap, $name::chainl::Span)>();
            is_tree::<$tree>();

            let shown = shown_by_main($parse($source), $source);
            assert!(shown.contains($place) && shown.contains($source), "{shown}");
        }
    };
}

fn find(text: &str) -> chainl::Parsed<chainl_find::Command> {
    chainl_find::parse(chainl_find::CommandLine::new(text.split(' ')).arguments())
}

fn call(text: &str) -> chainl::Parsed<()> {
    chainl_call::parse(chainl_call::CommandLine::new(text.split(' ')).arguments()).map(drop)
}

agrees!(chainl_find, chainl_find::Command, ". -nmae x", find, "input:1:3");
agrees!(chainl_call, chainl_call::Call<'_>, "sort -o", call, "input:1:6");
agrees!(chainl_spec, chainl_spec::Spec, "A [B", chainl_spec::parse, "input:1:3");
agrees!(chainl_subst, chainl_subst::Template<'_>, "a ${b", chainl_subst::parse, "input:1:3");
agrees!(chainl_shell, chainl_shell::Tree<'_>, "a (", chainl_shell::parse, "input:1:");

#[test]
fn results_can_be_shared_between_threads() {
    is_shared::<chainl_find::Command>();
    is_shared::<chainl_call::Call<'_>>();
    is_shared::<chainl_spec::Matcher>();
    is_shared::<chainl_subst::Template<'_>>();
    is_shared::<(chainl_subst::Words<'_>, chainl_subst::Fields, chainl_subst::dotenv::EnvFile<'_>)>(
    );
    is_shared::<chainl_shell::Tree<'_>>();
    is_shared::<chainl_explain::Explanation<'_>>();
    is_options::<chainl_explain::Options>();
    is_shared::<(chainl_sed::Script, chainl_sed::Run, chainl_awk::Program, chainl_awk::Run)>();
    is_shared::<(chainl_embedded::Document<'_>, chainl_explain::Findings, chainl_explain::Fixed)>();
    is_options::<chainl_embedded::Options>();
    is_options::<(chainl_sed::Options, chainl_awk::Options)>();
}
