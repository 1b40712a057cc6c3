export { calls } from "./calls.js";
export { ideal } from "./ideal.js";
export { integrity } from "./integrity.js";
export { attacks, malicious, proofs } from "./malicious.js";
export { secrecy } from "./secrecy.js";
export { names, walk } from "./walk.js";
