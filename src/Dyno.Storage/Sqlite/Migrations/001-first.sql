CREATE TABLE recordings (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  source TEXT NOT NULL,
  kind TEXT NOT NULL,                         -- port, simulator or file
  sha256 TEXT,                                -- of the file
  started TEXT,                               -- date of the first sample, where the source tells
  stored TEXT NOT NULL,                       -- date when this row was made
  rate_hz REAL NOT NULL,
  rate_source TEXT NOT NULL,
  columns TEXT NOT NULL,                      -- JSON
  settings TEXT NOT NULL,                     -- JSON
  state TEXT NOT NULL DEFAULT 'recording',    -- then complete or interrupted
  hidden INTEGER NOT NULL,                    -- 1 while it is being imported or deleted
  simulated INTEGER NOT NULL,
  samples INTEGER NOT NULL DEFAULT 0,
  rejected_frames INTEGER NOT NULL DEFAULT 0,
  lost_samples INTEGER NOT NULL DEFAULT 0,
  gaps INTEGER NOT NULL DEFAULT 0,
  first_time_s REAL,
  last_time_s REAL,
  analysis INTEGER NOT NULL DEFAULT 0,        -- rises whenever the zero, and so every result, is void
  levels_end INTEGER NOT NULL DEFAULT 0       -- the levels hold the samples before this one
) STRICT;
CREATE INDEX recordings_by_hash ON recordings (sha256) WHERE sha256 IS NOT NULL;

CREATE TABLE replaced_settings (
  id INTEGER PRIMARY KEY,
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  replaced TEXT NOT NULL,
  settings TEXT NOT NULL                      -- JSON
) STRICT;

CREATE TABLE chunks (
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  samples INTEGER NOT NULL,
  first_time_s REAL NOT NULL,
  last_time_s REAL NOT NULL,
  checksum INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (recording, first_sample)
) STRICT;
CREATE INDEX chunks_by_time ON chunks (recording, last_time_s, first_sample);

CREATE TABLE gaps (
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  sample INTEGER NOT NULL,                    -- the first after the gap
  from_s REAL NOT NULL,
  to_s REAL NOT NULL,
  lost_samples INTEGER NOT NULL,
  estimated INTEGER NOT NULL,
  cause TEXT NOT NULL,
  PRIMARY KEY (recording, sample)
) STRICT, WITHOUT ROWID;

CREATE TABLE marks (
  id INTEGER PRIMARY KEY,
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  sample INTEGER NOT NULL,                    -- the first after the mark
  mark TEXT NOT NULL                          -- JSON
) STRICT;
CREATE INDEX marks_by_sample ON marks (recording, sample);

CREATE TABLE levels (
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  level INTEGER NOT NULL,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  first_time_s REAL NOT NULL,
  last_time_s REAL NOT NULL,
  gap_before INTEGER NOT NULL,
  gap_inside INTEGER NOT NULL,
  extents BLOB NOT NULL,
  PRIMARY KEY (recording, level, first_sample)
) STRICT, WITHOUT ROWID;

CREATE TABLE zeros (
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  sample INTEGER NOT NULL,
  time_s REAL NOT NULL,
  point TEXT NOT NULL,                        -- JSON
  PRIMARY KEY (recording, sample)
) STRICT, WITHOUT ROWID;

CREATE TABLE cuts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  revision INTEGER NOT NULL,
  changed TEXT NOT NULL,
  change INTEGER NOT NULL,                    -- from the counter cut_changes, so readers can ask what is new
  edited INTEGER NOT NULL DEFAULT 0,          -- 1 once a person has changed it
  cut TEXT NOT NULL                           -- JSON
) STRICT;
CREATE INDEX cuts_by_sample ON cuts (recording, first_sample);
CREATE INDEX cuts_by_change ON cuts (change);

CREATE TABLE counters (name TEXT PRIMARY KEY, value INTEGER NOT NULL) STRICT;
INSERT INTO counters VALUES ('cut_changes', 0);
CREATE TRIGGER count_deleted_cuts AFTER DELETE ON cuts BEGIN
  UPDATE counters SET value = value + 1 WHERE name = 'cut_changes';
END;

-- For people's own queries.
CREATE VIEW cut_values AS
SELECT cuts.id AS cut, cuts.recording, cut ->> 'series' AS series, result.key AS key, result.value AS value,
       cut -> 'u95' ->> result.key AS u95
FROM cuts, json_each(cuts.cut, '$.results') AS result
WHERE result.type IN ('integer', 'real');

CREATE TABLE cut_revisions (
  cut INTEGER NOT NULL REFERENCES cuts ON DELETE CASCADE,
  revision INTEGER NOT NULL,
  replaced TEXT NOT NULL,
  body TEXT NOT NULL,                         -- JSON
  PRIMARY KEY (cut, revision)
) STRICT;

CREATE TABLE pruned (
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  PRIMARY KEY (recording, first_sample)
) STRICT, WITHOUT ROWID;

CREATE TABLE influx_destinations (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  url TEXT NOT NULL,                          -- without user and password
  bucket TEXT NOT NULL,
  UNIQUE (url, bucket)
) STRICT;

CREATE TABLE influx_rates (
  destination INTEGER NOT NULL REFERENCES influx_destinations ON DELETE CASCADE,
  recording INTEGER NOT NULL,
  rate_hz REAL NOT NULL,                      -- 0 for every sample
  PRIMARY KEY (destination, recording)
) STRICT, WITHOUT ROWID;

-- A row outlives its recording or cut until the server has been told.
CREATE TABLE influx_parts (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  destination INTEGER NOT NULL REFERENCES influx_destinations ON DELETE CASCADE,
  name TEXT NOT NULL,                         -- the tag "part"
  recording INTEGER NOT NULL,
  analysis INTEGER NOT NULL,
  cut INTEGER NOT NULL,                       -- 0 for all that lies between the cuts
  revision INTEGER NOT NULL,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  next_sample INTEGER NOT NULL,               -- the cursor
  final_end INTEGER NOT NULL,                 -- results are final before this sample
  cut_due INTEGER NOT NULL,                   -- 1 until the cut's own point is sent
  superseded TEXT                             -- date
) STRICT;
CREATE INDEX influx_parts_by_cut ON influx_parts (destination, recording, cut);

CREATE TABLE influx_refusals (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  part INTEGER NOT NULL REFERENCES influx_parts ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,                -- equal to first_sample for a cut's own point
  refused TEXT NOT NULL,                      -- date
  reason TEXT NOT NULL
) STRICT;
CREATE INDEX influx_refusals_by_part ON influx_refusals (part);
