import type { Cut } from "../api/types";

const WORDS = { detected: "Found by Dyno", edited: "Changed manually", added: "Added manually" };

export const OriginTag = ({ cut }: { cut: Cut }) => <span class="tag">{WORDS[cut.origin]}</span>;
