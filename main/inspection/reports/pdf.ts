import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import PdfDocument from 'pdfkit';
import type { Language } from '../../../shared/countries';
import { formatMessage } from '../../../shared/messages/format';
import type { Picture } from '../../../shared/report';
import { resourcePath } from '../../common/entries';
import { isPlainPng } from '../../lds/images/png';
import { COLOURS, type Row, type Section, type Sheet } from './sheet';

type Pdf = PDFKit.PDFDocument;

// In points, on A4.
const MARGIN = 48;
const WIDTH = 595 - 2 * MARGIN;
const LABEL = 140;
const RESULT = 92;
const PORTRAIT: [number, number] = [100, 130];
const [INK, MUTED, RULE] = ['#1a202c', '#566070', '#e2e5ea'];

export async function toPdf(sheets: readonly Sheet[], language: Language): Promise<Uint8Array> {
  const regular = resourcePath('fonts/DejaVuSans.ttf');
  const pdf = new PdfDocument({
    size: 'A4',
    margin: MARGIN,
    font: regular,
    lang: language,
    autoFirstPage: false,
    info: { Title: formatMessage({ key: 'report.title' }, language), Creator: 'Vidimus' },
  });
  pdf.registerFont('regular', regular);
  pdf.registerFont('bold', resourcePath('fonts/DejaVuSans-Bold.ttf'));
  pdf.registerFont('code', resourcePath('fonts/DejaVuSansMono.ttf'));
  const bytes = buffer(pdf);
  for (const sheet of sheets) {
    drawSheet(pdf.addPage(), sheet, language);
    await setImmediate();
  }
  pdf.end();
  return bytes;
}

function drawSheet(pdf: Pdf, { title, subtitle, verdict, sections }: Sheet, language: Language) {
  pdf.font('bold').fontSize(16).fillColor(INK).text(title, MARGIN, MARGIN, { width: WIDTH });
  pdf.font('regular').fontSize(8.5).fillColor(MUTED).text(subtitle, { width: WIDTH });
  if (verdict) {
    const { ink, tint } = COLOURS[verdict.result];
    const top = pdf.y + 10;
    const within = { width: WIDTH - 28, lineGap: 2 };
    const text = `${verdict.headline}\n${verdict.advice}`;
    const height = pdf.fontSize(9.5).heightOfString(text, within) + 40;
    pdf.rect(MARGIN, top, WIDTH, height).fill(tint).rect(MARGIN, top, 4, height).fill(ink);
    pdf
      .font('bold')
      .fontSize(14)
      .text(verdict.word, MARGIN + 16, top + 10, within);
    pdf
      .font('regular')
      .fontSize(9.5)
      .fillColor(INK)
      .text(text, MARGIN + 16, top + 32, within);
    pdf.y = top + height;
  }
  for (const section of sections) drawSection(pdf, section, language);
}

function drawSection(pdf: Pdf, { title, rows, picture }: Section, language: Language) {
  makeRoom(pdf, picture ? PORTRAIT[1] + 40 : 80);
  pdf
    .font('bold')
    .fontSize(10.5)
    .fillColor(INK)
    .text(title, MARGIN, pdf.y + 16, { width: WIDTH });
  const [page, top] = [pdf.page, pdf.y + 5];
  const hasPicture = picture !== undefined && drawPicture(pdf, picture, top);
  pdf.y = top;
  for (const row of rows) drawRow(pdf, row, WIDTH - (hasPicture ? PORTRAIT[0] + 14 : 0), language);
  if (hasPicture && pdf.page === page) pdf.y = Math.max(pdf.y, top + PORTRAIT[1]);
}

function drawPicture(pdf: Pdf, { url }: Picture, top: number): boolean {
  const bytes = Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
  // Any other PNG would be unpacked here, without limits.
  if (!url.startsWith('data:image/jpeg') && !isPlainPng(bytes)) return false;
  try {
    pdf.image(bytes, MARGIN + WIDTH - PORTRAIT[0], top, { fit: PORTRAIT, align: 'right' });
    return true;
  } catch {
    return false;
  }
}

function drawRow(pdf: Pdf, { label, text, result, style }: Row, width: number, language: Language) {
  const indent = style === 'part' ? 10 : 0;
  const offset = LABEL + (result ? RESULT : 0);
  const cells = [
    { text: label, x: indent, width: LABEL - indent - 8, font: 'regular', colour: MUTED },
    {
      text,
      x: offset,
      width: width - offset,
      font: style === 'code' ? 'code' : 'regular',
      colour: INK,
    },
  ];
  if (result) {
    const word = formatMessage({ key: `result.${result}` }, language);
    cells.splice(1, 0, {
      text: word,
      x: LABEL,
      width: RESULT,
      font: 'bold',
      colour: COLOURS[result].ink,
    });
  }
  pdf.fontSize(8.5);
  const heights = cells.map((cell) =>
    pdf.font(cell.font).heightOfString(cell.text, { width: cell.width }),
  );
  const height = Math.max(...heights) + 7;
  makeRoom(pdf, height);
  const [page, top] = [pdf.page, pdf.y];
  if (label)
    pdf
      .moveTo(MARGIN, top)
      .lineTo(MARGIN + width, top)
      .lineWidth(0.5)
      .stroke(RULE);
  for (const cell of cells) {
    pdf
      .font(cell.font)
      .fillColor(cell.colour)
      .text(cell.text, MARGIN + cell.x, top + 3.5, { width: cell.width });
  }
  if (pdf.page === page) pdf.y = top + height - (style === 'code' ? 5 : 0);
}

function makeRoom(pdf: Pdf, height: number): void {
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();
}
