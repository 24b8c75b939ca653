import type { Part } from './archive.js';
import type { Written } from './pages.js';
import { columnLetters, DECLARATION, escapeXml, SPREADSHEET_NAMESPACE } from './xml.js';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const STYLES_PATH = 'xl/styles.xml';
export const TEXTS_PATH = 'xl/sharedStrings.xml';
const WORKBOOK_PATH = 'xl/workbook.xml';

export function worksheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** The parts that list the other parts (ECMA-376, part 2). */
export function indexParts(written: Written[]): Part[] {
  const contents = [
    ...written.map((_, k) => ({ path: worksheetPath(k), kind: 'worksheet' })),
    { path: STYLES_PATH, kind: 'styles' },
    { path: TEXTS_PATH, kind: 'sharedStrings' },
  ];
  const types = [
    `${DECLARATION}<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...[{ path: WORKBOOK_PATH, kind: 'sheet.main' }, ...contents].map(
      ({ path, kind }) => `<Override PartName="/${path}" ContentType="${MEDIA_TYPE}.${kind}+xml"/>`,
    ),
    '</Types>',
  ];
  return [
    [WORKBOOK_PATH, workbookXml(written)],
    ['xl/_rels/workbook.xml.rels', relationships('xl/', contents)],
    ['_rels/.rels', relationships('', [{ path: WORKBOOK_PATH, kind: 'officeDocument' }])],
    ['[Content_Types].xml', types],
  ];
}

function workbookXml(written: Written[]): string[] {
  // LibreOffice shows a filter only if the workbook names its range as well.
  const filters = written.flatMap(({ name, filter }, k) => {
    if (!filter) return [];
    const range = `'${escapeXml(name)}'!$A$1:$${columnLetters(filter.columns - 1)}$${filter.rows}`;
    return `<definedName name="_xlnm._FilterDatabase" localSheetId="${k}" hidden="1">${range}</definedName>`;
  });
  return [
    `${DECLARATION}<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONS}">`,
    '<workbookPr/><bookViews><workbookView tabRatio="850"/></bookViews><sheets>',
    ...written.map(
      ({ name }, k) => `<sheet name="${escapeXml(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`,
    ),
    `</sheets>${filters.length > 0 ? `<definedNames>${filters.join('')}</definedNames>` : ''}</workbook>`,
  ];
}

function relationships(folder: string, targets: { path: string; kind: string }[]): string[] {
  return [
    `${DECLARATION}<Relationships xmlns="${PACKAGE}/relationships">`,
    ...targets.map(
      ({ path, kind }, k) =>
        `<Relationship Id="rId${k + 1}" Type="${RELATIONS}/${kind}" Target="${path.slice(folder.length)}"/>`,
    ),
    '</Relationships>',
  ];
}
