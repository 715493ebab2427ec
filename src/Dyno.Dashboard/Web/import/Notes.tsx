export function Notes({ tone, texts }: { tone: string; texts: (string | false | undefined)[] }) {
  return (
    <>
      {texts.map(
        (text) =>
          text && (
            <p key={text} class={`note ${tone}`} role={tone === "bad" ? "alert" : undefined}>
              {text}
            </p>
          ),
      )}
    </>
  );
}
