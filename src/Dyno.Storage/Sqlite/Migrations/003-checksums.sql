-- The rows of one table that belong to one recording or cut, as Dyno wrote them. Dyno fills this in after the upgrade.
CREATE TABLE checksums (
  part TEXT NOT NULL,                         -- the table
  item INTEGER NOT NULL,                      -- the recording or cut; 0 for the whole table
  entries INTEGER NOT NULL,                   -- the number of rows
  checksum INTEGER NOT NULL,                  -- the exclusive or of their hashes
  PRIMARY KEY (part, item)
) STRICT, WITHOUT ROWID;

-- When a store that held recordings got its checksums. Nothing is known of changes before that date.
CREATE TABLE upgrades (version INTEGER PRIMARY KEY, made TEXT NOT NULL) STRICT;
INSERT INTO upgrades SELECT 3, strftime('%Y-%m-%dT%H:%M:%S+00:00') WHERE EXISTS (SELECT 1 FROM recordings);

-- Who has recorded, corrected or deleted how much. A copy is an earlier state if the store has all of its history.
CREATE TABLE history (
  writer TEXT PRIMARY KEY,                    -- random for each start of Dyno
  changes INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- An older store and its backup are upgraded apart, so their history is made from what they hold.
INSERT INTO history SELECT 'recording ' || id || ' ' || stored, samples FROM recordings WHERE NOT hidden;
INSERT INTO history SELECT DISTINCT 'correction ' || step || ' ' || made, 1 FROM undo_steps;
INSERT INTO history SELECT 'cut ' || id, revision FROM cuts
WHERE CASE WHEN json_valid(cut) THEN cut ->> 'origin' <> 'detected' END;
INSERT INTO history SELECT DISTINCT 'settings ' || recording || ' ' || replaced, 1 FROM replaced_settings;
