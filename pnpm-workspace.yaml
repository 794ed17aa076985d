packages:
  - cli
  - libs/*
  - services/*
  - test
  - test/support

savePrefix: ''

# The optional NATS server package holds only a native binary, yet declares Node 22. pnpm leaves out
# an optional package whose `engines` do not match, so it is told to judge them as Node 22 would.
nodeVersion: 22.13.0
