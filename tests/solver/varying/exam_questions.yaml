# Model-written questions in the manner of the exam. `data` lists the stem's numbers, `steps` is what
# a tutor would type, and `made_up` has the wrong options that come from no slip.
questions:
  - stem: تیر ساده‌ای به دهانهٔ ۶ متر زیر بار مردهٔ ۲۰ کیلونیوتن بر متر و بار زندهٔ ۱۲/۵ کیلونیوتن بر متر است. طبق مبحث ۶ ویرایش ۱۳۹۸، لنگر ضریب‌دار وسط دهانه به کدام گزینه نزدیک‌تر است؟
    data: [6 m, 20 kN/m, 12.5 kN/m]
    steps: {qu: 1.2 qD + 1.6 qL, Mu: qu * L^2 / 8}
    options: [۱۳۲ kN.m, ۱۴۶ kN.m, ۱۹۸ kN.m, ۲۳۰ kN.m]
    key: 3
    made_up: [4]
  - stem: در تیر بتنی با مقطع 300×500 mm و عمق مؤثر 440 mm، اگر f'c = 25 MPa و میلگردها S400 باشند، مقاومت برشی طراحی بتن طبق بند ۹-۸-۴-۴ چقدر است؟
    data: [300 mm, 500 mm, 440 mm, 25 MPa]
    steps: {Vc: "0.17 * sqrt(fc * 1[MPa]) * b * d", phiVc: 0.75 * Vc}
    options: [84.2 kN, 95.6 kN, 101 kN, 112.2 kN]
    key: 1
  - stem: 'تیری به عرض ۳۵ سانتی‌متر و عمق مؤثر ۵۴ سانتی‌متر با 4Φ20 مسلح شده است. با $f''_c = 30\,\text{MPa}$ و $f_y=400$ مگاپاسکال، مقاومت خمشی طراحی بر حسب کیلونیوتن متر کدام است؟'
    data: [35 cm, 54 cm, "4", 20 mm, 30 MPa, 400 MPa]
    steps: {As: n * bar.A, a: As * fy / (0.85 * fc * b), Mr: 0.9 * As * fy * (d - a / 2)}
    options: ["۱۹۳", "۲۳۲", "۲۴۴", "۲۵۷"]
    key: 2
  - stem: ستونی با بار محوری ۱٬۲۰۰ کیلونیوتن و لنگر ۱۸۰ کیلونیوتن‌متر بر پی‌ای به ابعاد ۲٫۵ در ۳ متر قرار دارد. لنگر در راستای ضلع بلندتر است. بیشترین تنش زیر پی کدام است؟
    data: [1200 kN, 180 kN.m, 2.5 m, 3 m]
    steps: {q: P / (B * L) + 6 * M / (B * L^2)}
    options: [112 kPa, 160 kPa, 208 kPa, 218 kPa]
    key: 3
  - stem: دیوار حائلی به ارتفاع ۵ متر خاکی با وزن مخصوص 18 kN/m³ و زاویهٔ اصطکاک داخلی ۳۰ درجه را نگه می‌دارد. رانش محرک در واحد طول دیوار چقدر است؟
    data: [5 m, 18 kN/m^3, 30 deg]
    steps: {Ka: (1 - sin(phi)) / (1 + sin(phi)), Pa: Ka * gamma * h^2 / 2}
    options: [60 kN/m, 75 kN/m, 150 kN/m, 225 kN/m]
    key: 2
    made_up: [1]
  - stem: ساختمان ۸ طبقه‌ای با قاب خمشی فولادی، ارتفاع هر طبقه ۳/۲ متر، روی خاک نوع ۲ ساخته می‌شود. زمان تناوب تجربی آن طبق استاندارد ۲۸۰۰ ویرایش ۴ چند ثانیه است؟
    data: ["8", 3.2 m]
    steps: {H: n * h, T: "0.08[s] * (H / 1[m])^0.75"}
    options: [۰/۵۷, ۰/۷۳, ۰/۹۱, ۱/۱۴]
    key: 3
    made_up: [2, 4]  # These take a further factor, 0.8 or 1.25, which the steps do not have.
  - stem: تسمه‌ای به ابعاد 200x12 میلی‌متر از فولاد ST37 با Fy = 240 MPa و Fu = 370 MPa دو سوراخ به قطر ۲۴ میلی‌متر در یک مقطع دارد. مقاومت کششی طراحی آن کدام است؟
    data: [200 mm, 12 mm, 240 MPa, 370 MPa, "2", 24 mm]
    steps: {An: (b - n * D) * tp, Tr: "min(0.9 * Fy * b * tp, 0.75 * Fu * An)"}
    options: [450 kN, 506 kN, 518 kN, 576 kN]
    key: 2
    made_up: [1, 4]
  - stem: تیر IPE 200 به طول ۴ متر با $I = 1940\,\mathrm{cm}^4$ و $E = 2 \times 10^5$ MPa زیر بار متمرکز ۱۰ کیلونیوتن در وسط دهانه است. خیز آن چند میلی‌متر است؟
    data: [4 m, 1940 cm^4, 200000 MPa, 10 kN]
    steps: {delta: P * L^3 / (48 * E * I)}
    options: ["0.86", "3.44", "13.7", "55"]
    key: 2
  - stem: شمعی به قطر ۸۰ سانتیمتر و طول ۱۵ متر در رسی با چسبندگی ۵۰ کیلوپاسکال اجرا شده است. با α = 0.6 و ضریب اطمینان ۳، بار مجاز شمع کدام است؟
    data: [80 cm, 15 m, 50 kPa, "0.6", "3"]
    steps: {Qs: alpha * c * pi * D * L, Qp: 9 * c * pi * D^2 / 4, Qa: (Qs + Qp) / FS}
    options: [377 kN, 452 kN, 679 kN, 1357 kN]
    key: 2
  - stem: |
      وزن طبقات ساختمانی در جدول آمده است. با ضریب زلزلهٔ ۰/۱۲ و ۲۰ درصد بار زنده، برش پایه چند تن است؟

      | طبقه | بار مرده (تن) | بار زنده (تن) |
      |---|---|---|
      | ۱ | ۲۴۰ | ۸۰ |
      | ۲ | ۲۰۰ | ۶۰ |
    data: ["0.12", 20 %, 240 tonf, 80 tonf, 200 tonf, 60 tonf]
    steps: {W: PD + PD2 + p * (PL + PL2), V: C * W}
    options: [۵۲/۸, ۵۶/۲, ۶۳, ۶۹/۶]
    key: 2
    made_up: [3]
  - stem:
      fa: دالی به ضخامت ۱۵ سانتی‌متر با وزن مخصوص 2500 kg/m3 بار زندهٔ 200 kg/m2 دارد. بار ضریب‌دار تیری با عرض بارگیر ۴ متر کدام است؟
      en: A beam with a tributary width of 4 m carries a slab 150 mm thick, weighing 2,500 kg/m3, and a live load of 200 kg/m2. What is its factored load?
    data: [15 cm, 2500 kgf/m^3, 200 kgf/m^2, 4 m]
    steps: {qu: 1.2 * gamma * t + 1.6 * qL, w: qu * s}
    options: [770 kg/m, 2300 kg/m, 3080 kg/m, 3360 kg/m]
    key: 3
  - stem: اتصالی با پیچ‌های M20 ردهٔ 8.8 برش ضریب‌دار Vu=520kN را منتقل می‌کند. مقاومت اسمی هر پیچ ۱۱۳ کیلونیوتن است. طبق مبحث ۱۰ (۱۴۰۱) دست‌کم چند پیچ لازم است؟
    data: [520 kN, 113 kN]
    steps: {n: ceil(Vu / (0.75 * P))}
    options: ["۵", "۶", "۷", "۸"]
    key: 3
