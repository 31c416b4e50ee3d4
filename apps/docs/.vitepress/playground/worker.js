// Solves one case, away from the page. It posts progress, and then a result or an error.
import { parseCaseFile, resultFigures, runCase, summarize } from '@numerov/cases';
import { isNumerovError, NumerovError } from '@numerov/core';
import { renderSvg } from '@numerov/plot';
import { dataFile } from './examples.js';

const PROGRESS_MILLISECONDS = 100;

function readFile(name) {
  const content = dataFile(name);
  if (content !== undefined) return { name, content };
  throw new NumerovError('invalid-file', 'cannot be read from a web page', {
    place: name,
    cure: 'Use the numerov command for files of your own.',
  });
}

let reportedAt = 0;
function onProgress(done, total) {
  if (performance.now() - reportedAt < PROGRESS_MILLISECONDS) return;
  reportedAt = performance.now();
  postMessage({ progress: done / total });
}

async function solve(text) {
  const file = parseCaseFile(text, 'case');
  const result = await runCase(file.content, { readFile, onProgress }).catch((error) => {
    throw isNumerovError(error) ? file.locate(error) : error;
  });
  const figures = resultFigures(result).map((figure) => ({
    title: figure.title,
    svg: renderSvg(figure),
  }));
  return { status: result.status, summary: summarize(result), figures };
}

addEventListener('message', async ({ data }) => {
  try {
    postMessage({ result: await solve(data) });
  } catch (error) {
    postMessage({ error: error.message });
  }
});
