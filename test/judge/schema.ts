import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';
import schema from '../../docs/report.schema.json';

/** The published schema lets members be added. Here, one that it does not describe is a fault. */
const closed = JSON.parse(JSON.stringify(schema), (_, value) =>
  value?.properties ? { ...value, additionalProperties: false } : value,
);
const validate = addFormats(new Ajv({ allowUnionTypes: true })).compile(closed);

export function expectValidReport(report) {
  validate(JSON.parse(JSON.stringify(report)));
  expect(validate.errors).toBeNull();
}
