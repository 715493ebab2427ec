import type { Cut } from "../api/types";

const WORDS = { detected: "Found by Dyno", edited: "Changed by hand", added: "Added by hand" };

export const OriginTag = ({ cut }: { cut: Cut }) => <span class="tag">{WORDS[cut.origin]}</span>;
