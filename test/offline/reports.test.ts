import { beforeAll, describe, expect, it } from 'vitest';
import { fromLatin1 } from '../../main/common/bytes';
import { dumpEvidence } from '../../main/inspection/dump/evidence';
import { judge } from '../../main/inspection/judge/judge';
import { exportReports } from '../../main/inspection/reports/export';
import { encodeTlv } from '../../main/iso7816/tlv';
import { loadSpecimen } from '../../main/simulator/specimens';
import { expectValidReport } from '../judge/schema';
import { read } from '../judge/support';
import { pdfText } from './pdf';
import { folderWith, SPECIMEN_TRUST, verified } from './support';

function hostile() {
  const { files } = loadSpecimen('bac-passport');
  const mrz = `P<UTO${'=1+1;@SUM(A1)<<\x1b[2J+cmd'.padEnd(39, '<')}${'-2+3'.padEnd(44, '<')}`;
  const markup = Buffer.from('"><script>alert(1)</script>\u202e');
  const changed = {
    ...files,
    DG1: encodeTlv(0x61, encodeTlv(0x5f1f, fromLatin1(mrz))),
    DG11: encodeTlv(0x6b, encodeTlv(0x5f13, markup), encodeTlv(0x5f11, Buffer.from('Београд'))),
  };
  const report = judge(dumpEvidence(changed), { trust: SPECIMEN_TRUST, at: new Date() });
  return {
    report: { ...report, source: '<img src=x onerror=alert(1)>\n=HYPERLINK("x")' },
    files: changed,
  };
}

it('marks specimens in the overview of a batch', async () => {
  const html = await exportReports([hostile(), hostile()], 'html');
  expect(html.slice(0, html.indexOf('</article>')).match(/SPECIMEN: /g)).toHaveLength(2);
});

describe('text from a chip', () => {
  it('stays text in HTML, which needs no other file', async () => {
    const html = await exportReports([hostile(), hostile()], 'html');
    const tags = new Set(html.match(/(?<=<)[a-z\d]+/g));
    expect([...tags].sort().join(' ')).toBe(
      'article div h1 h2 header html img meta p strong style table td th title tr',
    );
    expect(html.match(/<img [^>]{0,40}/g)).toEqual(
      Array(2).fill(expect.stringContaining('alt="Portrait" src="data:image/')),
    );
    expect(html).toContain('&#60;img src=x onerror=alert(1)&#62;');
    expect(html).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]|https?:/u);
  });

  it('stays text in CSV', async () => {
    const [head, row, end] = (await exportReports([hostile()], 'csv')).split('\r\n');
    const cells = (line) => line.match(/"([^"]|"")*"/g).map((it) => it.slice(1, -1));
    const record = Object.fromEntries(cells(head).map((name, i) => [name, cells(row)[i]]));
    expect(end).toBe('');
    expect(record).toMatchObject({
      surname: "'=1+1;@SUM(A1)",
      givenNames: '\\u001b[2J+cmd',
      number: "'-2+3",
      result: 'failed',
      'data.hashes': 'failed',
    });
  });

  it('stays text in a PDF, in any of its alphabets', async () => {
    const text = await pdfText(await exportReports([hostile()], 'pdf', { language: 'de' }));
    for (const part of [
      'Prüfbericht',
      'Fehlgeschlagen',
      '(nicht bestätigt)',
      'Београд',
      '=1+1;@SUM(A1)',
      '\\u202e',
    ]) {
      expect(text).toContain(part);
    }
  });
});

describe('without personal data', () => {
  const entries = [];
  beforeAll(async () => {
    for (const name of ['bac-passport', 'eid-card']) {
      const { report, evidence } = await read(name);
      entries.push({
        report: { ...report, source: `/cases/${report.document.surname}` },
        files: evidence.files,
      });
    }
    const { surname } = entries[0].report.document;
    entries.push(...(await verified([folderWith({ [`${surname}.zip`]: 'PK\x03\x04' })])));
  });

  it.each(['json', 'html', 'csv', 'pdf'])('%s has none of it', async (format) => {
    const { surname } = entries[0].report.document;
    const secrets = entries.flatMap(({ report: { document: it, eid } }) =>
      it
        ? [
            it.surname,
            it.givenNames,
            it.number,
            it.dateOfBirth,
            it.dateOfExpiry,
            ...it.mrzLines,
            eid?.restrictedId,
          ]
        : [],
    );
    const leaks = async (personalData) => {
      const content = await exportReports(entries, format, { personalData });
      const text = format === 'pdf' ? await pdfText(content) : content;
      const hasImage = Buffer.from(content).includes(
        format === 'pdf' ? '/Subtype /Image' : 'data:image',
      );
      if (format === 'json')
        content
          .trim()
          .split('\n')
          .map((it) => JSON.parse(it))
          .forEach(expectValidReport);
      return [
        ...secrets.filter((it) => it && text.includes(it)),
        ...(hasImage ? ['portrait'] : []),
      ];
    };
    expect(await leaks(true)).toEqual(
      expect.arrayContaining(/html|pdf/.test(format) ? [surname, 'portrait'] : [surname]),
    );
    expect(await leaks(false)).toEqual([]);
  });
});
