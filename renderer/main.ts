import './no-eval'
import 'element-plus/dist/index.css'
import 'element-plus/theme-chalk/dark/css-vars.css'
import './theme.css'
import './base.css'
import './lists.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import './analyses/registry'
import App from './App.vue'
import { connectHost } from './core/host'

void connectHost().then(() => createApp(App).use(createPinia()).mount('#app'))
