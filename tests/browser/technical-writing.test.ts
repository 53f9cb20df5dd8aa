import { expect, test } from 'vitest';
import { serve } from '../support/server';
import { accessibilityFaults, openPage } from './browser';

const FILES = {
  'mkdocs.yml': 'site_name: Pond',
  'docs/index.md': '# Home\n\nOnly words and $a_1$.',
  'docs/code.md':
    '# Code\n\n=== "One"\n\n    ```js title="a.js" linenums="1" hl_lines="2"\n    one();\n    two();\n    ```\n\n=== "Two"\n\n    Second',
  'docs/diagram.md': '# Diagram\n\n```mermaid\ngraph LR; Spawn-->Toad\n```\n\n```mermaid\nno such kind\n```',
};

test.each(['full', 'minimal'])(
  'code, tabs and diagrams work under the content policy, with %s scripts',
  async (scripts) => {
    const { origin } = await serve({ ...FILES, 'site.yaml': { theme: { scripts } } });
    const page = await openPage(origin, { permissions: ['clipboard-read', 'clipboard-write'] });
    const [requests, errors] = [[], []];
    page.on('request', (request) => requests.push(request.url()));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));

    await page.goto('/', { waitUntil: 'networkidle' });
    expect(requests.join()).not.toContain('/_theme/prose');

    await page.goto('/code', { waitUntil: 'networkidle' });
    await page.getByRole('button', { name: 'Copy' }).click();
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('one();\ntwo();');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('tab', { name: 'One' }).press('ArrowRight');
    expect(await page.getByRole('tabpanel').innerText()).toBe('Second');
    const before = requests.filter((url) => url.includes('/_theme/chunk-')).length;

    const response = await page.goto('/diagram');
    expect(response.headers()['content-security-policy']).toContain("script-src 'self'");
    await page.locator('.diagram svg').getByText('Toad').waitFor();
    await page.waitForLoadState('networkidle');
    expect(await page.locator('pre.mermaid:visible').allInnerTexts()).toEqual(['no such kind\n']);
    expect(before).toBeLessThan(4);
    expect([errors, page.strayRequests]).toEqual([[], []]);
  },
);
