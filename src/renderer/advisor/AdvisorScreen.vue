<template>
  <section aria-label="Advisor" />
</template>
