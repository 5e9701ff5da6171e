package dev.skill.benchmarks;

import dev.skill.benchmarks.Workload.Contender;
import dev.skill.core.files.AtomicFiles;
import dev.skill.core.files.TextFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The end of a turn in a TypeScript project, beside the project's own Prettier, ESLint and {@code tsc} run by hand. */
record TurnWorkloads(Bench bench) {
    private static final int MODULES = 200;
    private static final String BY_HAND =
            "PATH=node_modules/.bin:$PATH; prettier --write src/m0.ts && eslint src/m0.ts && tsc --noEmit";

    List<Workload> all() {
        return List.of(
                new Workload("The end of a clean turn, 200 modules", 1.2, () -> contenders(false)),
                new Workload("The end of a turn that breaks a caller, first time", 2.2, () -> contenders(true)));
    }

    /** Each run has a new project and an empty cache, so that neither side reuses a result. */
    private List<Contender> contenders(boolean breaks) {
        String edited = "export function f0(n: " + (breaks ? "string" : "number")
                + "): number {\n  return Number(String(n));\n}\n";
        return List.of(
                new Contender("`skill`", () -> {
                    Path project = project();
                    bench.run(project, bench.ours("hook", "codex", "start"), "{}");
                    AtomicFiles.write(project.resolve("src/m0.ts"), edited);
                    Bench.Sample sample = bench.run(project, bench.ours("hook", "codex", "stop"), "{}");
                    String answer =
                            TextFiles.readIfExists(bench.work().resolve("log")).orElse("");
                    if (breaks ? !answer.contains("src/m1.ts") : !answer.isEmpty()) {
                        throw new IllegalStateException("the turn's answer is wrong: " + answer);
                    }
                    return sample;
                }),
                new Contender("its tools by hand", () -> {
                    Path project = project();
                    AtomicFiles.write(project.resolve("src/m0.ts"), edited);
                    return bench.run(project, Bench.command("sh", "-c", BY_HAND + (breaks ? " | grep src/m1.ts" : "")));
                }));
    }

    private Path project() {
        Path project = bench.freshProject();
        Map<String, String> files = new HashMap<>(Map.of(
                ".gitignore", "node_modules\n",
                ".prettierrc", "{}\n",
                "tsconfig.json",
                        "{\"compilerOptions\": {\"strict\": true, \"module\": \"preserve\"}, \"include\": [\"src\"]}\n",
                "eslint.config.mjs", "import ts from \"typescript-eslint\";\nexport default ts.configs.recommended;\n",
                "src/m0.ts", "export function f0(n: number): number {\n  return n;\n}\n"));
        for (int i = 1; i < MODULES; i++) {
            files.put("src/m" + i + ".ts", """
                    import { f%1$d } from "./m%1$d";
                    export function f%2$d(n: number): number {
                      return [n, 1].map((one) => f%1$d(one)).reduce((a, b) => a + b);
                    }
                    """.formatted(i - 1, i));
        }
        files.forEach((name, text) -> AtomicFiles.writeUnflushed(project.resolve(name), text));
        bench.shell(
                project,
                "git init && ln -s \"$1\" node_modules",
                bench.peers().resolve("../../linters/node_modules").normalize().toString());
        bench.run(project, bench.ours("install", "@builtin/quality", "-a", "codex"));
        bench.shell(project, "git add --all && git -c user.name=b -c user.email=b@example.com commit -m b");
        return project;
    }
}
