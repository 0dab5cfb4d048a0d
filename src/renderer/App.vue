<script setup lang="ts">
import { defineAsyncComponent, provide } from 'vue';
import AccessScreen from './access/AccessScreen.vue';
import AdvisorScreen from './advisor/AdvisorScreen.vue';
import ButterflyScreen from './butterfly/ButterflyScreen.vue';
import DesignScreen from './design/DesignScreen.vue';
import HealthScreen from './health/HealthScreen.vue';
import { useHelp } from './help/help';
import ImportDialog from './import/ImportDialog.vue';
import { useImporting } from './import/importing';
import { useCluster } from './jobs/cluster';
import ClusterDialog from './jobs/ClusterDialog.vue';
import JobsBar from './jobs/JobsBar.vue';
import { useLibrary } from './library/library';
import LibrarySidebar from './library/LibrarySidebar.vue';
import PlanScreen from './plan/PlanScreen.vue';
import RequirementsScreen from './requirements/RequirementsScreen.vue';
import { useActions } from './shell/actions';
import { useFront } from './shell/front';
import NoticeStack from './shell/NoticeStack.vue';
import SaveState from './shell/SaveState.vue';
import SearchDialog from './shell/SearchDialog.vue';
import TopBar from './shell/TopBar.vue';
import TroubleBanners from './shell/TroubleBanners.vue';
import WelcomeScreen from './shell/WelcomeScreen.vue';
import { useWindowEvents } from './shell/window-events';
import { useStudies } from './studies/studies';
import TraceScreen from './trace/TraceScreen.vue';
import { ACTIONS } from './widgets/offered-actions';
import { useNotices } from './workspace/notices';
import { useWorkspace } from './workspace/workspace';

const workspace = useWorkspace();
const studies = useStudies();
const front = useFront();
const library = useLibrary();
const cluster = useCluster();
const importing = useImporting();
const actions = useActions();
const help = useHelp();
// The manual and its parser are loaded when they are first asked for.
const HelpDialog = defineAsyncComponent(() => import('./help/HelpDialog.vue'));
const { attempt } = useNotices();
const VIEWS = {
  design: DesignScreen,
  requirements: RequirementsScreen,
  health: HealthScreen,
  plan: PlanScreen,
  advisor: AdvisorScreen,
};
const STUDY_VIEWS = { trace: TraceScreen, butterfly: ButterflyScreen, access: AccessScreen };

provide(ACTIONS, actions);
useWindowEvents();
void library.start();
</script>

<template>
  <main v-if="library.refusal" class="refusal">
    <h1>Tailplan cannot open your library</h1>
    <p class="note bad" role="alert">{{ library.refusal }}</p>
    <p class="ways">
      <button @click="library.start">Try again</button>
      <button v-if="library.recoverable" @click="attempt(library.recover)">Recover what can be read</button>
    </p>
  </main>
  <div v-else-if="library.ready" class="app">
    <LibrarySidebar v-if="actions.libraryShown" />
    <div class="work">
      <TopBar v-if="front.id !== undefined" />
      <main>
        <TroubleBanners />
        <div class="screen">
          <component :is="STUDY_VIEWS[studies.kind]" v-if="studies.kind" :key="studies.id" />
          <component :is="workspace.id === undefined ? WelcomeScreen : VIEWS[workspace.screen]" v-else />
        </div>
      </main>
    </div>
    <footer>
      <div class="save-state"><SaveState v-if="front.id !== undefined" /></div>
      <div class="jobs-slot"><JobsBar /></div>
      <button class="quiet soft machines" title="Where simulations run" @click="cluster.asking = true">
        {{ cluster.address ? `Runs on ${cluster.address}` : 'Runs on this computer' }}
      </button>
    </footer>
  </div>
  <SearchDialog v-if="actions.searching" />
  <ClusterDialog v-if="cluster.asking" />
  <ImportDialog v-if="importing.sitting" :sitting="importing.sitting" />
  <HelpDialog v-if="help.topic" :topic="help.topic" />
  <NoticeStack />
</template>

<style scoped>
.app {
  display: grid;
  grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
  height: 100%;
}
.work,
.work main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.work {
  grid-column: 2;
}
.screen {
  flex: 1;
  min-height: 0;
}
footer {
  display: flex;
  grid-column: 1 / -1;
  align-items: center;
  min-height: 32px;
  padding: 0 8px 0 16px;
  border-top: 1px solid var(--line);
  background: var(--panel);
  font-size: 12px;
}
.save-state {
  width: 180px;
}
.jobs-slot {
  flex: 1;
  min-width: 0;
}
.machines {
  min-height: 24px;
  font-weight: 400;
}
.refusal {
  display: grid;
  gap: 12px;
  max-width: 560px;
  margin: 0 auto;
  padding-top: 25vh;
}
.ways {
  display: flex;
  gap: 8px;
}
.refusal h1 {
  font-size: 18px;
}
</style>
