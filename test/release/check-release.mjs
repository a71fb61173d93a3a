const FIELDS = {
  correctedTests: ['file', 'name', 'reason'],
  harmlessTypeChanges: ['change', 'reason'],
};

/** An entry of releases.mjs with the lists that it leaves out. It throws if an exception is not complete. */
export function checkRelease(entry) {
  const release = { privateTests: {}, correctedTests: [], harmlessTypeChanges: [], ...entry };
  for (const [list, fields] of Object.entries(FIELDS)) {
    const faulty = release[list].find((one) => fields.some((field) => !one[field]?.trim()));
    if (faulty) {
      throw new Error(
        `In test/release/releases.mjs, each of ${list} needs { ${fields.join(', ')} }, ` +
          `but one is ${JSON.stringify(faulty)}.`,
      );
    }
  }
  return release;
}
