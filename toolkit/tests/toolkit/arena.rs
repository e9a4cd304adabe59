//! A tree in an arena, with derived text and mends.

use chainl::arena::{self, Arena, InArena};
use chainl::lexical::{Quote, identifier};
use chainl::prelude::*;
use chainl::{Context, Limits, Parsed, mend};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Term<'a> {
    Name(&'a str, Span),
    List(&'a [Term<'a>]),
}

#[derive(Clone, Copy)]
struct Lisp<'a>(&'a Arena);

impl Context for Lisp<'_> {}

impl<'a> InArena<'a> for Lisp<'a> {
    fn arena(&self) -> &'a Arena {
        self.0
    }
}

fn term<'a>(input: Text<'a, Lisp<'a>>) -> TextResult<'a, Term<'a>, Lisp<'a>> {
    const CODE: Quote = Quote::new("\"").with_hex_escapes();
    let terms = items(term, token(",")).gather(|terms, at| Term::List(at.nodes(terms)));
    let name = identifier.build(|name, at| Term::Name(name, at.span()));
    alt((name, bracketed("(", terms, ")"), arena::inside(CODE.derived(), term))).parse(input)
}

chainl::owned_tree! {
    struct Tree<'s>(Term);
}

fn parse(source: String) -> Parsed<Tree<'static>> {
    let limits = Limits::default();
    Tree::parse(source.into(), |source, arena| {
        let parsed = arena.session(source, Lisp(arena), limits).run(term);
        let mended = mend::search(&parsed, source, limits, |trial| {
            let scratch = Arena::new();
            trial.run(&trial.session(Lisp(&scratch)), term);
        });
        match mended {
            Some(mended) => {
                mended.explain(arena.mended_session(&mended, Lisp(arena), limits).run(term))
            }
            None => parsed,
        }
    })
}

#[test]
fn a_tree_owns_its_memory_and_can_change_threads() {
    let tree = parse(r#"(a, "\x62c")"#.into()).into_result().unwrap();
    let check = move || {
        assert_eq!(
            *tree.root(),
            Term::List(&[Term::Name("a", Span::new(1, 2)), Term::Name("bc", Span::new(5, 10))])
        );
        assert_eq!(tree.source().len(), 12);
    };
    std::thread::spawn(check).join().unwrap();
}

#[test]
fn a_mended_tree_has_spans_in_the_source() {
    let parsed = parse("(a b)".into());
    assert_eq!(parsed.diagnostics()[0].suggestion(), Some(","));
    assert_eq!(
        *parsed.tree().unwrap().root(),
        Term::List(&[Term::Name("a", Span::new(1, 2)), Term::Name("b", Span::new(3, 4))])
    );
}

#[test]
fn without_a_root_there_is_no_tree() {
    let parsed = parse("1".into());
    assert!(parsed.tree().is_none() && parsed.has_errors());
}
