import { types } from "node:util";
import { callSites } from "../interpreter/errors.js";

/** The same object, whose methods note where they were called. Their work is queued, so its own stack does not say. */
export function withCallSites(workspace: object): object {
  return new Proxy(workspace, {
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      if (typeof member !== "function" || key === "constructor") return member;
      return (...args: unknown[]): unknown => {
        const site = new Error();
        const answer: unknown = member.apply(target, args);
        if (!types.isPromise(answer)) return answer;
        return answer.catch((thrown: unknown) => {
          if (types.isNativeError(thrown)) callSites.set(thrown, site);
          throw thrown;
        });
      };
    },
  });
}
