import { greeting } from "./protocol.js";

/** The driver for cvc5's Python package, which has no command line. See protocol.ts. */
export const cvc5PythonDriver = `# prelude's driver for cvc5
import json, sys, time
import cvc5

def answer(script, symbols):
    # A manager for each query: nothing carries over, and its memory is freed.
    manager = cvc5.TermManager()
    solver = cvc5.Solver(manager)
    solver.setOption("incremental", "false")
    names = cvc5.SymbolManager(manager)
    parser = cvc5.InputParser(solver, names)
    reply = {"output": ""}

    def run(text):
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "query")
        while True:
            command = parser.nextCommand()
            if command.isNull():
                return
            start = time.perf_counter()
            reply["output"] += command.invoke(solver, names)
            if command.getCommandName() == "check-sat":
                reply["solvingMilliseconds"] = 1000 * (time.perf_counter() - start)

    try:
        run(script)
        if symbols and reply["output"].strip() == "sat":
            run("(get-value (%s))" % " ".join(symbols))
    except RuntimeError as error:
        reply["output"] += '(error "%s")' % str(error).replace('"', '""')
    return reply

print("${greeting}", flush=True)
for line in sys.stdin:
    print(json.dumps(answer(**json.loads(line))), flush=True)
`;
