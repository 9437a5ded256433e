import * as schemas from '@netround/contract';
import { enumType, objectType, pageType } from '../../platform/graphql/types';

enumType('Role', schemas.ROLES);
enumType('FirmRole', schemas.FIRM_ROLES);

export const Identity = objectType('Identity', schemas.identity);
export const Key = objectType('Key', schemas.keyView);
export const KeyPage = pageType('KeyPage', schemas.keyView);
export const IssuedKey = objectType('IssuedKey', schemas.issuedKey);
