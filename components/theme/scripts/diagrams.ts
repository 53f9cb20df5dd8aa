import mermaid from 'mermaid';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
let count = 0;

/** Puts each diagram in the place of its source. One that Mermaid cannot read stays as typed. */
export async function drawDiagrams(sources: HTMLElement[]): Promise<void> {
  const figures = new Map(sources.map((source) => [source, document.createElement('div')]));
  const draw = async (): Promise<void> => {
    // Labels are measured, so their font must be there first.
    await document.fonts.ready;
    mermaid.initialize({
      startOnLoad: false,
      securityLevel: 'strict',
      suppressErrorRendering: true,
      theme: darkScheme.matches ? 'dark' : 'neutral',
      fontFamily: getComputedStyle(document.body).fontFamily,
    });
    for (const [source, figure] of figures) {
      try {
        figure.innerHTML = (await mermaid.render(`diagram-${++count}`, source.textContent)).svg;
        figure.className = 'diagram not-prose';
        source.hidden = true;
        source.after(figure);
      } catch (error) {
        console.warn('This diagram cannot be rendered.', error);
      }
    }
  };
  darkScheme.addEventListener('change', () => void draw());
  await draw();
}
