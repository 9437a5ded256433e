import * as schemas from '@netround/contract';
import { inputType, objectType } from '../../platform/graphql/types';

// A firm and a manager share these, so they are named before either is made, whichever module loads first.

objectType('SizeLimit', schemas.sizeLimit);
inputType('SizeLimitInput', schemas.sizeLimit);
objectType('SizeLimits', schemas.sizeLimits);
inputType('SizeLimitsInput', schemas.sizeLimits);
