/** `@pragma('data')`: a value class with JSON, `copyWith`, equality and `toString`. */
import { writtenOptions } from '../../classes/options.js';
import { unreadableWarning } from '../../classes/unreadable.js';
import { requireBuildSettings } from '../../interop/json_serializable/build-settings.js';
import { jsonSerializableForwarders } from '../../interop/json_serializable/take-over.js';
import type { ClassGenerator } from '../generator.js';
import { generateMembers, requireClass } from '../shared/members.js';
import { typescriptContributions } from '../typescript/declarations.js';
import { constructor, promisedFields } from './construction.js';
import { copyWith } from './copy-with.js';
import { readDataClass } from './data-class.js';
import { copiers } from './deep-copy.js';
import { debugFillProperties } from './diagnostics.js';
import { extras, fieldsClass } from './extras.js';
import { fromJson, toJson } from './json.js';
import { oldBuildSettings } from './moved/old-build-settings.js';
import { warnOfChangesByMoving } from './moved/warnings.js';
import { warnOfOwnMembers } from './own-members.js';
import { flagFields } from './unset-defaults.js';
import { equalityList, equals, hashCode, toString } from './value-members.js';

export const dataGenerator: ClassGenerator = {
  marker: 'data',
  needsDart3: true,
  generate: (context) => {
    requireClass(context);
    const { view, declared, warn } = context;
    const data = readDataClass(context);
    const generators = [
      ...promisedFields(data),
      ...flagFields(data),
      constructor,
      fromJson,
      toJson,
      copyWith,
      ...equalityList(data),
      equals,
      hashCode,
      toString,
      debugFillProperties,
      ...extras(data),
    ];
    const { forwarders, warning } = jsonSerializableForwarders(declared);
    if (forwarders.length > 0) {
      const written = writtenOptions(declared);
      requireBuildSettings(
        oldBuildSettings(context),
        declared,
        (option, value) =>
          data.options[option] === value || written.expression(option) !== undefined,
      );
    }
    if (warning) warn(warning);
    const { members, replaced } = generateMembers(generators, data, context, forwarders);
    warnOfOwnMembers(data, members);
    warnOfChangesByMoving(data, forwarders, members);
    return {
      members,
      replaced,
      companions: [...fieldsClass(data), ...copiers(data)],
      contributions: typescriptContributions(context, data.options.typescript),
      uncertainty: unreadableWarning(view, data.self, data.fields),
    };
  },
};
