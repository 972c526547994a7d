// Samples to try with one click, under keys that protect nothing.
import type { DiagnosisJob } from '../diagnosis/run.js';

export const EXAMPLES: Array<{ title: string; job: DiagnosisJob; values: Record<string, string> }> = [
  {
    title: 'Passphrase token',
    job: 'ciphertext',
    values: {
      key: 'plum harbour',
      ciphertext:
        'v1.cK_dLurhSUldp6MpJNUtTrtb16ZphA8TKiY9w4WNWBRv3WtjoLDBVjC7c4623AZxgPMwXSA738GF3vYL3g1uxofz18HTCr2q-7AI3ShjeFUH-NrKPCWWGQHWCot2hjRZP7c',
    },
  },
  {
    title: 'CryptoJS text',
    job: 'ciphertext',
    values: {
      key: 'plum harbour',
      ciphertext: 'U2FsdGVkX18JfxNoLPrQU2NiWT0hlR8M4tbaUzK4wiAdnQljdgh0BazdUOn8NyKYH5IocDg1oxMnijnOhM1l9A==',
    },
  },
  {
    title: 'Webhook',
    job: 'signature',
    values: {
      key: 'example-hook-secret',
      message: '{"event":"parcel.delivered","parcel":81}',
      signature: 't=1797760800,v1=80b47ff8e17f3b9a67aed6d2010a8b385ec7eb3128515cbc78d1dacb22051eda',
    },
  },
  {
    title: 'Salted password',
    job: 'digest',
    values: {
      message: 'plum harbour',
      digest: '17871e5fb698884919a6ada6d7d46b9c30e8a2064fa73caf6860cf3d4f3889cb',
      context: 'user=4821\nsalt=k2Vq9xTe',
    },
  },
];
