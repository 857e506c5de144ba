FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY prisma prisma
COPY locales locales
COPY src src
RUN npm run prepare
# `--omit=dev` would keep Prisma's command line, an optional peer of its client. This keeps the lockfile's versions.
RUN npm pkg delete devDependencies scripts && npm install --ignore-scripts && chmod +x dist/cli/main.js

FROM node:24-slim
COPY --from=build /app/package.json /app/package.json
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/prisma /app/prisma
COPY --from=build /app/dist /app/dist
COPY assets /app/assets
COPY locales /app/locales
RUN ln -s /app/dist/cli/main.js /usr/local/bin/boxhunt && install -d -o node -g node /data
ENV NODE_ENV=production DATABASE_URL=file:/data/boxhunt.db HOST=0.0.0.0 PORT=3000
# The image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["boxhunt"]
CMD ["serve"]
