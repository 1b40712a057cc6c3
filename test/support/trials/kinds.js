export { ideal } from "./ideal.js";
export { attacks } from "./malicious.js";
export { secrecy } from "./secrecy.js";
