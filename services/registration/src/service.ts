import {
  RadioStatus,
  RegistrationServiceDefinition,
  type Caller,
  type DeviceIdentity,
  type DismissRequest,
  type ExchangeFeaturesItem,
  type Radio,
  type RegisterItem,
  type RegisterRequest,
  type RegisterResponse,
  type UpdateDirectoryRequest,
} from '@breakwater/contracts';
import { EquipmentView, RadiosView } from '@breakwater/domain';
import { offeredFeatures, turnKeys } from '@breakwater/domain/release2';
import { causeOf, inOrderPerKey, Journal, type Decision } from '@breakwater/event-store';
import {
  JobSubmitter,
  NotFoundError,
  requireCertification,
  serveGrpc,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { startAntennaDatabase } from './antennas/mod.ts';
import { cbsdIdOf } from './cbsd-id.ts';
import { decideDeregistration } from './decide-deregistration.ts';
import { decideExchange } from './decide-exchange.ts';
import { decideRegistration, screenRegistration, type Screening } from './decide-registration.ts';
import { planDirectoryChange } from './directory-changes.ts';
import { dismissOrphans, removeFromDirectory } from './directory-removals.ts';
import { DirectoryView } from './directory-view.ts';
import { openSignature } from './installer-signature.ts';
import { surveySites } from './surveys.ts';

export async function startRegistration(context: ServiceContext): Promise<RunningService> {
  const sasFeatures = offeredFeatures(context.settings.withheldFeatures);
  const views = {
    radios: new RadiosView(),
    equipment: new EquipmentView(),
    directory: new DirectoryView(),
  };
  const journal = await Journal.open(context, { name: 'registration', version: 2, views });
  const jobs = new JobSubmitter(await context.nats());
  const { projection } = journal;

  async function register({ caller, items }: RegisterRequest): Promise<RegisterResponse> {
    await projection.catchUp();
    const screen = async (item: RegisterItem): Promise<Screening> => {
      const signed =
        item.signature &&
        (await openSignature(item.signature, item.registration!, (cpiId) =>
          views.directory.installer(cpiId),
        ));
      return screenRegistration(item, signed, caller?.device, views, sasFeatures);
    };
    const screened = await Promise.all(
      items.map(async (item) => ({
        item,
        cbsdId: cbsdIdOf(item.registration!),
        screening: await screen(item),
      })),
    );
    const accepted = screened.flatMap(({ screening }) => screening.registration ?? []);
    const surveys = await surveySites(jobs, accepted);

    const turnOf = turnKeys(screened, ({ cbsdId, screening }) => ({ cbsdId, ...screening }));
    const answers = await inOrderPerKey(screened, turnOf, ({ item, cbsdId, screening }) =>
      journal.decide({ kind: 'radio', id: cbsdId }, causeOf(caller), () => {
        const survey = screening.registration && surveys.get(screening.registration);
        return {
          ...decideRegistration(item, screening, survey, views),
          revision: views.radios.get(cbsdId)?.revision ?? 0,
        };
      }),
    );
    // A user or an FCC ID may have been removed while the sites were surveyed.
    const registered = answers.flatMap(({ cbsdId }) => cbsdId ?? []);
    await dismissOrphans(journal, views, registered, { ...causeOf(caller), deadlineMs: undefined });
    return { answers };
  }

  /** Answers a batch whose items each name a radio by its `cbsdId`. */
  const perRadio =
    <Item extends { cbsdId?: string }, Answer>(
      decide: (item: Item, named: Radio | undefined, boundTo?: DeviceIdentity) => Decision<Answer>,
    ) =>
    async ({
      caller,
      items,
    }: {
      caller?: Caller;
      items: Item[];
    }): Promise<{ answers: Answer[] }> => {
      await projection.catchUp();
      const answers = await inOrderPerKey(
        items,
        ({ cbsdId }) => cbsdId,
        (item, cbsdId) =>
          journal.decide({ kind: 'radio', id: cbsdId }, causeOf(caller), () => {
            const radio = views.radios.get(cbsdId);
            return { ...decide(item, radio, caller?.device), revision: radio?.revision ?? 0 };
          }),
      );
      return { answers };
    };

  async function dismiss({ caller, cbsdId, reason }: DismissRequest): Promise<object> {
    await projection.catchUp();
    return journal.decide({ kind: 'radio', id: cbsdId }, causeOf(caller), () => {
      const radio = views.radios.get(cbsdId);
      if (radio?.status !== RadioStatus.REGISTERED)
        throw new NotFoundError('cbsdId names no registered radio');
      return {
        events: [{ $case: 'radioDismissed', value: { cbsdId, reason } }],
        answer: {},
        revision: radio.revision,
      };
    });
  }

  async function updateDirectory({ caller, changes }: UpdateDirectoryRequest): Promise<object> {
    const planned = changes.map(planDirectoryChange);
    await projection.catchUp();
    await journal.recordEach(planned, causeOf(caller));
    return {};
  }

  return serveGrpc(context, {
    api: {
      definition: RegistrationServiceDefinition,
      methods: {
        register,
        deregister: perRadio(decideDeregistration),
        exchangeFeatures: perRadio((item: ExchangeFeaturesItem, named, boundTo) =>
          decideExchange(item, named, boundTo, views, sasFeatures),
        ),
        dismiss,
        updateDirectory,
        removeFromDirectory: (request) => removeFromDirectory(journal, views, request),
        startHistory: async ({ caller }) => {
          requireCertification(context.settings);
          await journal.startHistory(causeOf(caller));
          return {};
        },
      },
    },
    moreApis: [await startAntennaDatabase(context)],
    checkReady: () => projection.catchUp(),
  });
}
