import { DECLARATION, escapeXml, SPREADSHEET_NAMESPACE } from './xml.js';

/** A file in the workbook's zip archive. */
export type Part = [path: string, pieces: Iterable<string>];

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const STYLES_PATH = 'xl/styles.xml';
export const TEXTS_PATH = 'xl/sharedStrings.xml';
const WORKBOOK_PATH = 'xl/workbook.xml';

export function worksheetPath(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** The parts that list the other parts (ECMA-376, part 2), for worksheets of these names. */
export function indexParts(names: string[]): Part[] {
  const contents = [
    ...names.map((_, k) => ({ path: worksheetPath(k), kind: 'worksheet' })),
    { path: STYLES_PATH, kind: 'styles' },
    { path: TEXTS_PATH, kind: 'sharedStrings' },
  ];
  const sheets = names.map(
    (name, k) => `<sheet name="${escapeXml(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`,
  );
  const workbook = [
    `${DECLARATION}<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONS}">`,
    `<workbookPr/><bookViews><workbookView tabRatio="850"/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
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
    [WORKBOOK_PATH, workbook],
    ['xl/_rels/workbook.xml.rels', relationships('xl/', contents)],
    ['_rels/.rels', relationships('', [{ path: WORKBOOK_PATH, kind: 'officeDocument' }])],
    ['[Content_Types].xml', types],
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
