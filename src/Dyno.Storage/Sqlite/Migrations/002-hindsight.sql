-- Which detector found the cuts. All that is stored so far comes from the first.
ALTER TABLE recordings ADD COLUMN detector TEXT NOT NULL DEFAULT 'first-sight-1';

-- The detector will not revise the cuts, zeros and doubtful loads before this sample.
ALTER TABLE recordings ADD COLUMN final_sample INTEGER NOT NULL DEFAULT 0;
UPDATE recordings SET final_sample = samples WHERE state <> 'recording';

-- After a crash, a cut may be missing behind the last zero but one. The last stored cut keeps the zero after it.
UPDATE recordings SET final_sample = ifnull((SELECT max(end_sample) FROM cuts WHERE recording = recordings.id), 0)
WHERE state = 'recording';
UPDATE recordings SET final_sample = max(
  final_sample,
  ifnull((SELECT min(sample) + 1 FROM zeros WHERE recording = recordings.id AND sample >= final_sample), 0),
  ifnull((SELECT sample + 1 FROM zeros WHERE recording = recordings.id ORDER BY sample DESC LIMIT 1 OFFSET 1), 0))
WHERE state = 'recording' AND final_sample > 0;

-- As levels, but of the raw channels. An older recording gets them when it is first plotted.
CREATE TABLE channel_levels (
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

CREATE TABLE doubtful_loads (
  id INTEGER PRIMARY KEY,
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  start_s REAL NOT NULL,
  end_s REAL NOT NULL,
  peak_n REAL NOT NULL,
  code TEXT NOT NULL                          -- why it is in doubt
) STRICT;
CREATE INDEX doubtful_loads_by_sample ON doubtful_loads (recording, first_sample);

-- A cut's JSON now says whether a person has touched it. One without an origin was detected.
UPDATE cuts SET cut = json_set(cut, '$.origin', 'edited') WHERE edited AND json_valid(cut);
ALTER TABLE cuts DROP COLUMN edited;

-- Where a person has deleted a cut or moved it away. Detection puts none there again.
CREATE TABLE overruled_spans (
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  end_sample INTEGER NOT NULL,
  PRIMARY KEY (recording, first_sample, end_sample)
) STRICT, WITHOUT ROWID;

-- The times in chunks, gaps and this table stay as recorded. They are multiplied by this when they are read.
ALTER TABLE recordings ADD COLUMN time_scale REAL NOT NULL DEFAULT 1;

-- JSON: the conditions and labels that were typed for the whole recording, for cuts that are found later.
ALTER TABLE recordings ADD COLUMN corrected_details TEXT NOT NULL DEFAULT '[]';

-- One row for each recording that a correction changed.
CREATE TABLE undo_steps (
  step INTEGER NOT NULL,
  recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
  made TEXT NOT NULL,                         -- date
  description TEXT NOT NULL,
  replaced TEXT NOT NULL,                     -- JSON
  PRIMARY KEY (step, recording)
) STRICT;
