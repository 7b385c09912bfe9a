module.exports = {
  testEnvironment: 'jsdom',
  transform: { '\\.tsx$': ['@swc/jest', { jsc: { transform: { react: { runtime: 'automatic' } } } }] },
};
