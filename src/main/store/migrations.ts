/** Entry n takes a database from version n to n + 1. A released entry never changes: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    document TEXT NOT NULL,
    updated_at INTEGER NOT NULL,
    deleted_at INTEGER
  ) STRICT;

  CREATE TABLE traces (
    hash TEXT PRIMARY KEY,
    packets INTEGER NOT NULL,
    summary TEXT NOT NULL
  ) STRICT;

  CREATE TABLE trace_chunks (
    hash TEXT NOT NULL REFERENCES traces ON DELETE CASCADE,
    first_packet INTEGER NOT NULL,
    times BLOB NOT NULL,
    sizes BLOB NOT NULL,
    PRIMARY KEY (hash, first_packet)
  ) STRICT;

  CREATE TABLE scenario_traces (
    scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    file TEXT NOT NULL,
    hash TEXT NOT NULL REFERENCES traces,
    PRIMARY KEY (scenario, file)
  ) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    kind TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    fingerprint TEXT NOT NULL,
    version TEXT NOT NULL,
    options TEXT NOT NULL,
    document TEXT NOT NULL,
    traces TEXT NOT NULL,
    result TEXT NOT NULL
  ) STRICT;
  CREATE INDEX runs_by_scenario ON runs (scenario);

  CREATE TABLE settings (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;
  `,
  `
  CREATE TABLE studies (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    document TEXT NOT NULL,
    trace TEXT REFERENCES traces,
    updated_at INTEGER NOT NULL,
    deleted_at INTEGER
  ) STRICT;
  `,
  `ALTER TABLE traces ADD COLUMN shape TEXT;`,
  `
  ALTER TABLE scenarios ADD COLUMN checksum TEXT;
  UPDATE scenarios SET checksum = checksum(id, document, updated_at);

  ALTER TABLE studies ADD COLUMN checksum TEXT;
  UPDATE studies SET checksum = checksum(id, kind, document, trace, updated_at);

  ALTER TABLE runs ADD COLUMN checksum TEXT;
  ALTER TABLE runs ADD COLUMN result_checksum TEXT;
  UPDATE runs SET
    checksum = checksum(id, scenario, kind, created_at, fingerprint, version, options),
    result_checksum = checksum(id, document, traces, result);

  ALTER TABLE traces ADD COLUMN checksum TEXT;
  UPDATE traces SET checksum = checksum(hash, packets, summary, shape);

  ALTER TABLE scenario_traces ADD COLUMN checksum TEXT;
  UPDATE scenario_traces SET checksum = checksum(scenario, file, hash);

  ALTER TABLE settings ADD COLUMN checksum TEXT;
  UPDATE settings SET checksum = checksum(key, value);
  `,
  `
  ALTER TABLE runs ADD COLUMN number INTEGER;
  UPDATE runs SET number = id;
  UPDATE runs SET checksum = checksum(id, scenario, kind, created_at, fingerprint, version, options, number)
    WHERE checksum IS checksum(id, scenario, kind, created_at, fingerprint, version, options);

  CREATE TABLE plans (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    scenario INTEGER NOT NULL REFERENCES scenarios ON DELETE CASCADE,
    number INTEGER NOT NULL,
    kind TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    fingerprint TEXT NOT NULL,
    version TEXT NOT NULL,
    options TEXT NOT NULL,
    checksum TEXT,
    document TEXT NOT NULL,
    traces TEXT NOT NULL,
    result TEXT NOT NULL,
    result_checksum TEXT
  ) STRICT;
  CREATE INDEX plans_by_scenario ON plans (scenario);
  `,
];
