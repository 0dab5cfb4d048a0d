<template>
  <div role="group" aria-label="Jobs" />
</template>
