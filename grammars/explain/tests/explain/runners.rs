//! The commands that runners, options and variables lead to.

use crate::{assert_names, at, explain};

#[test]
fn runners() {
    assert_names(
        "strace -fe trace=open -o log rm x => strace rm
        strace -o '|gzip' ls => strace gzip ls
        valgrind --tool=memcheck rm => valgrind rm
        perf record -g -- rm => perf rm
        chrt -f 10 rm => chrt rm
        setarch x86_64 -R rm => setarch rm
        script -q log -c 'rm x' => script rm
        parallel -j2 gzip ::: a b => parallel gzip
        hyperfine -p sync 'ls -l' pwd => hyperfine sync ls pwd
        npx -y eslint . => npx eslint
        npm x -- eslint => npm eslint
        uv run --with ruff pytest => uv pytest
        mise exec node@20 -- node a.js => mise node
        ksh 'rm x' => ksh rm
        docker container exec -e A=1 web rm => docker rm
        docker exec --help=false web rm => docker rm
        docker run --entrypoint sh alpine -c 'rm x' => docker sh rm
        docker run --entrypoint= alpine rm => docker rm
        docker compose -p a run --rm web rm => docker rm
        kubectl exec -n a pod -c b -- rm -f => kubectl rm",
    );
}

#[test]
fn options_that_name_a_command() {
    assert_names(
        r"git rebase --exe=ls => git ls
        git -c CORE.Pager=less -c user.name=rm log => git less
        git -c 'alias.a=!cd x && rm' a => git cd rm
        git clone -c core.fsmonitor=rm a => git rm
        git submodule foreach 'ls; pwd' => git ls pwd
        git submodule foreach sh -c 'env rm' => git sh env rm
        ssh -o 'proxycommand nc a 22' -o User=rm b ls => ssh nc ls
        fd -Hx wc -l {/} \; -X rm => fd wc rm
        fd --exec=ls a -x rm => fd ls rm",
    );
}

#[test]
fn variables_that_a_program_heeds() {
    assert_names(
        "GIT_EDITOR=vim git commit => vim git
        GIT_EDITOR=vim ls => ls
        env PAGER=less nice git log => env less nice git
        PAGER=less sh -c 'git log' => less sh git
        export PAGER=less; git log; git diff => export less git git
        PAGER=less; export PAGER; git log => less export git
        set -a; PAGER=less; git log => set less git
        git log; export PAGER=less => git export
        PAGER='git log' git log => git git
        TAR_OPTIONS='-v -I pigz' tar xf a => pigz tar",
    );
}

#[test]
fn a_command_in_a_variable_stands_where_it_was_typed() {
    let script = r#"export GIT_EDITOR="v"'im -n'; git commit"#;
    let explanation = explain(script);
    let editor = explanation.commands().nth(1).unwrap();
    assert_eq!(at(script, editor.arguments()[1].span()), "-n");
    assert_eq!(editor.parent().unwrap().name(), Some(&b"git"[..]));
    assert!(editor.arguments()[2].may_split(), "git adds the file");
}
