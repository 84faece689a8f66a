// Relative addresses let the built page lie in any folder of any static host.
export default { base: "./", worker: { format: "es" } };
