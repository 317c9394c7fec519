use crate::run::{BINARY, Folder, Ran, assert_has, project};

const JOB: [&str; 8] = ["parts", "12", "csv", "3000", "13", "37", "38", "40"];

fn place(variables: &str) -> Ran {
    let variables = variables
        .split_whitespace()
        .map(|pair| pair.split_once('=').unwrap());
    Ran::of(
        Folder::new()
            .command(BINARY)
            .envs(variables)
            .args(["-e", "[task_index(), task_count()]"]),
        b"",
    )
}

#[test]
fn each_launcher_gives_a_place() {
    let array = "SLURM_JOB_ID=1 SLURM_ARRAY_TASK_ID=5 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=7 \
         SLURM_ARRAY_TASK_STEP=2 SLURM_ARRAY_TASK_COUNT=4";
    let cases = [
        ("", "[0, 1]"),
        (
            "OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=3 SLURM_PROCID=0 SLURM_NTASKS=8",
            "[2, 3]",
        ),
        ("PMI_RANK=1 PMI_SIZE=4 PMIX_RANK=1", "[1, 4]"),
        (
            "SGE_TASK_ID=3 SGE_TASK_FIRST=1 SGE_TASK_LAST=8 SGE_TASK_STEPSIZE=1",
            "[2, 8]",
        ),
        (
            "SGE_TASK_ID=undefined LSB_JOBINDEX=0 PBS_VNODENUM=0",
            "[0, 1]",
        ),
        ("NUMSG_TASK=5/9 PBS_ARRAY_INDEX=5", "[5, 9]"),
        ("SLURM_PROCID=3 SLURM_NTASKS=8", "[3, 8]"),
        (
            "SLURM_JOB_ID=1 SLURM_STEP_ID=0 SLURM_PROCID=0 SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=2",
            "[0, 2]",
        ),
        // The batch script itself is one process, however many tasks the job has.
        ("SLURM_JOB_ID=1 SLURM_PROCID=0 SLURM_NTASKS=8", "[0, 1]"),
        (&format!("{array} SLURM_PROCID=0 SLURM_NTASKS=1"), "[2, 4]"),
        (
            &format!("{array} SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=3"),
            "[7, 12]",
        ),
    ];
    cases
        .into_iter()
        .for_each(|(variables, want)| assert_eq!(place(variables).ok(), want, "{variables}"));
    assert_has(
        &place(
            "SLURM_ARRAY_TASK_ID=9 SLURM_ARRAY_TASK_MIN=1 SLURM_ARRAY_TASK_MAX=9 \
             SLURM_ARRAY_TASK_COUNT=3",
        )
        .error(),
        &["evenly"],
    );
    assert_has(&place("PMI_RANK=x PMI_SIZE=2").error(), &["PMI_RANK"]);
    assert_has(&place("PMI_ID=1 PMI_PORT=node:1").error(), &["-pmi-port"]);
}

#[test]
fn a_launcher_that_gives_no_count_is_an_error() {
    for variable in [
        "PMIX_RANK=0",
        "PBS_ARRAY_INDEX=0",
        "PBS_ARRAYID=3",
        "PBS_VNODENUM=1",
        "LSB_JOBINDEX=1",
        "SGE_TASK_ID=2",
    ] {
        let name = variable.split('=').next().unwrap();
        assert_has(&place(variable).error(), &[name, "--task"]);
    }
    assert_has(&place("NUMSG_TASK=4/4").error(), &["NUMSG_TASK", "from 0"]);
}

#[test]
fn an_array_that_looks_partial_is_warned_of_unless_the_place_is_stated() {
    let array = |id: u32, first: u32, last: u32| {
        format!("SLURM_ARRAY_TASK_ID={id} SLURM_ARRAY_TASK_MIN={first} SLURM_ARRAY_TASK_MAX={last}")
    };
    for partial in [array(2, 2, 2), array(0, 0, 0), array(5, 4, 7)] {
        assert_has(&place(&partial).err, &["part of a larger", "--task"]);
    }
    for whole in [array(2, 0, 3), array(2, 1, 4)] {
        assert_eq!(place(&whole).err, "");
    }
    let folder = Folder::new();
    let mut stated = folder.command(BINARY);
    stated
        .env("SLURM_ARRAY_TASK_ID", "2")
        .env("SLURM_ARRAY_TASK_COUNT", "1");
    let ran = Ran::of(
        stated.args(["--task", "2/4", "-e", "[task_index(), task_count()]"]),
        b"",
    );
    assert_eq!((ran.out.as_str(), ran.err.as_str()), ("[2, 4]", ""));
}

/// The parts end to end must be the file that one process writes.
fn assert_parts_join(folder: &Folder) {
    let whole = folder
        .eval("semigroup(13, 37, 38, 40).factor(3000).save(\"-\")")
        .ok();
    let parts = folder
        .names("parts")
        .into_iter()
        .filter(|name| name.starts_with("part-"))
        .map(|name| folder.read(&format!("parts/{name}")));
    assert_eq!(
        parts
            .map(|part| part.split_once('\n').unwrap().1.to_string())
            .collect::<String>()
            .trim_end(),
        whole.split_once('\n').unwrap().1
    );
}

#[test]
fn an_export_resumes_and_refuses_to_mix_jobs() {
    let folder = Folder::new();
    let script = project("scripts/export.rhai");
    assert_has(
        &Ran::of(
            folder
                .command(BINARY)
                .envs([("PMI_RANK", "1"), ("PMI_SIZE", "3")])
                .arg(&script)
                .args(JOB),
            b"",
        )
        .ok(),
        &["wrote 4 "],
    );
    assert_has(
        &Ran::of(folder.command(BINARY).arg(&script).args(JOB), b"").ok(),
        &["wrote 8 "],
    );
    assert_parts_join(&folder);
    assert_has(
        &Ran::of(folder.command(BINARY).arg(&script).args(JOB).arg("41"), b"").error(),
        &["another job"],
    );
}

#[test]
#[ignore = "needs Open MPI"]
fn under_mpirun_the_parts_join_and_the_counts_add_up() {
    let folder = Folder::new();
    let mpirun = |arguments: &[&str]| {
        let mut command = folder.command("mpirun");
        // One machine needs no remote shell.
        command.args([
            "--allow-run-as-root",
            "--oversubscribe",
            "--mca",
            "plm_rsh_agent",
            "false",
            "-n",
            "3",
            BINARY,
        ]);
        Ran::of(command.args(arguments), b"").ok()
    };
    assert_eq!(
        mpirun(&[&[project("scripts/export.rhai").as_str()], &JOB[..]].concat())
            .matches("of 3 wrote 4 ")
            .count(),
        3
    );
    assert_parts_join(&folder);
    let counts = mpirun(&[
        "-e",
        "count_by_genus(30, #{shard: [task_index(), task_count()]})[30]",
    ]);
    // OEIS A007323.
    assert_eq!(
        (
            counts.lines().count(),
            counts
                .lines()
                .map(|count| count.parse::<u64>().unwrap())
                .sum()
        ),
        (3, 5_646_773u64)
    );
}
