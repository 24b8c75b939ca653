import { adjustmentsOf, type Report, type ReportWriter } from '../report.js';
import { detailTableSheets, modelSheets, projectionSheets } from './list-sheets.js';
import { Workbook, type Written } from './render.js';
import { componentSheets, detailSeriesSheets } from './series-sheets.js';
import type { Sheet } from './sheet.js';
import { summarySheet } from './summary-sheet.js';

export const writeWorkbook: ReportWriter = async (report, stream) => {
  const adjustments = adjustmentsOf(report.results);
  const workbook = new Workbook(stream);
  await workbook.add(summarySheet(report.results));
  for (const sheetsOf of [
    componentSheets,
    projectionSheets,
    modelSheets,
    detailSeriesSheets,
    detailTableSheets,
  ]) {
    for (const sheet of sheetsOf(adjustments)) await workbook.add(sheet);
  }
  await workbook.add(aboutSheet(report, [...workbook.written]));
  await workbook.close();
};

function aboutSheet({ origin, warnings }: Report, sheets: Written[]): Sheet {
  return {
    name: 'About',
    description: 'Where the figures came from, and what each sheet holds',
    columns: [
      { heading: 'Item', width: 36 },
      { heading: 'Description', width: 100 },
    ],
    frozenColumns: 0,
    filtered: false,
    rows: () => [
      ['Program', `Solstice ${origin.version}`],
      ['Data', origin.data],
      ['Spec', origin.spec],
      ...warnings.map((warning) => ['Warning', warning]),
      [],
      ...sheets.map(({ name, description }) => [`Sheet ${name}`, description]),
    ],
  };
}
