/**
 * The environment for a Node process that needs no network. With NODE_EXTRA_CA_CERTS set, Node loads all certificates
 * at each start, which takes three times as long as the rest of it.
 */
export const offlineEnv = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
