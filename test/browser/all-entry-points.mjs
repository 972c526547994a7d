import * as packages from '../support/packages.mjs';
import { offer } from './page.mjs';

offer(packages);
