<template>
  <section aria-label="Results" />
</template>
