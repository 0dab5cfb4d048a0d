<template>
  <main><h1>Tailplan</h1></main>
</template>
