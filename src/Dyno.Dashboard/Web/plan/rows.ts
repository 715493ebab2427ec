import { detailsNamed } from "../details/details";
import { unitOf } from "../quantities/fields";
import { plain, withUnit } from "../quantities/numbers";

/** What a row sets, by option name, in Dyno's own units. */
export type PlanRow = Record<string, string | null>;

/** Such as "speed 100 m/min, feed 0.2 mm". */
export const rowWords = (row: PlanRow): string =>
  Object.entries(row)
    .flatMap(([name, value]) => {
      if (value === null) return [];
      const [detail] = detailsNamed([name]);
      const unit = detail?.dimension && unitOf(detail.dimension);
      return `${name} ${unit ? withUnit(plain(Number(value) / unit.size, 4), unit.name) : value}`.replaceAll(
        " ",
        "\u00a0",
      );
    })
    .join(", ");
