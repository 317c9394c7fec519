//! Random programs, against what stock Rhai makes of the same programs spelled out.

use crate::memory::{Visitor, on_large_stack, text};
use crate::programs::program;
use numsg::shell::Ending;

#[test]
fn programs_mean_what_they_do_in_stock_rhai() {
    on_large_stack(|| {
        let mut stock = rhai::Engine::new();
        stock
            .set_optimization_level(rhai::OptimizationLevel::None)
            .set_max_expr_depths(0, 0)
            .set_max_call_levels(100);
        let mut finished = 0;
        for seed in 0..1000 {
            let code = program(seed);
            let mut visitor = Visitor::new();
            let got = (visitor.shell.run_code(&code.ours) == Ending::Done)
                .then(|| text(visitor.world.shown.take()));
            let parsed = stock
                .compile(&code.stock)
                .unwrap_or_else(|error| panic!("{error}: {}", code.stock));
            let want = stock.eval_ast::<String>(&parsed).ok();
            assert_eq!(
                got,
                want,
                "seed {seed}:\n{}\n{}",
                code.ours,
                text(visitor.world.notes.take())
            );
            finished += usize::from(want.is_some());
        }
        assert!(finished > 700, "only {finished} programs ran to their end");
    });
}
